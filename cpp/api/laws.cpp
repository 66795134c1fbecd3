#include "api/laws.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "api/checks.hpp"
#include "api/errors.hpp"

namespace ferrolith::api {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kLargestConcreteStrain = 0.1;

Piece constant(double lo, double hi, double stress) {
  return {PieceKind::constant, {lo, hi, 0, 1, stress}};
}

// The straight piece through (strain, stress).
Piece line(double lo, double hi, double strain, double stress, double slope) {
  return {PieceKind::linear, {lo, hi, strain, 1, stress, slope}};
}

// With no limit, softening, cracking or yield.
Diagram unbounded(std::vector<Piece> pieces, double modulus) {
  Diagram diagram{std::move(pieces), {}};
  diagram.slots.fill(kInfinity);
  for (const LawSlot low : {kLimitLow, kPivot, kSoftenLow, kYieldLow, kStressLow})
    diagram.slots[low] = -kInfinity;
  diagram.slots[kModulus] = modulus;
  return diagram;
}

// What the four concrete laws share.
struct Concrete {
  double fc, eps_c, eps_cu;

  Concrete(double strength, double peak, double limit) : fc(strength), eps_c(peak), eps_cu(limit) {
    check_strength({"fc", fc});
    check_strain_limit({"eps_c", eps_c}, kLargestConcreteStrain);
    check_strain_limit({"eps_cu", eps_cu}, kLargestConcreteStrain);
    require(eps_c <= eps_cu, "eps_c must not exceed eps_cu",
            {{"eps_c", eps_c}, {"eps_cu", eps_cu}});
  }

  // A piece in x = |strain| / eps_c, between two magnitudes of strain.
  Piece piece(PieceKind kind, double start, double end, std::initializer_list<double> c) const {
    Piece piece{kind, {-end, -start, 0, -1 / eps_c}};
    for (const double coefficient : c) piece.slots.push_back(coefficient);
    return piece;
  }

  // `slope` is that of stress / fc against x at zero; the stress does not fall before `rises_to`.
  Law law(std::vector<Piece> pieces, double slope, double rises_to = kInfinity) const {
    Diagram diagram = unbounded(std::move(pieces), slope * fc / eps_c);
    diagram.slots[kLimitLow] = -eps_cu;
    diagram.slots[kSoftenLow] = -rises_to * eps_c;
    diagram.slots[kStressLow] = -fc;
    diagram.slots[kStressHigh] = 0;
    return {Material::concrete, std::move(diagram)};
  }
};

Law parabola_rectangle(const Concrete& c, double n) {
  check_between({"n", n}, 1, 100);
  std::vector<Piece> pieces{constant(-kInfinity, -c.eps_c, -c.fc)};
  if (n == 2) {
    pieces.push_back(c.piece(PieceKind::quadratic, 0, c.eps_c, {0, -2 * c.fc, c.fc}));
    return c.law(std::move(pieces), n);
  }
  // A high power is cut where it has fallen by e^6, so that each rule sees a mild curve.
  const int parts = n > 4 ? 5 : 1;
  double start = 0;
  for (int part = 1; part <= parts; ++part) {
    const double end = part < parts ? c.eps_c * -std::expm1(-6 * part / n) : c.eps_c;
    pieces.push_back(c.piece(PieceKind::power, start, end, {-c.fc, n}));
    start = end;
  }
  return c.law(std::move(pieces), n);
}

Law bilinear(const Concrete& c) {
  return c.law({constant(-kInfinity, -c.eps_c, -c.fc), line(-c.eps_c, 0, 0, 0, c.fc / c.eps_c)}, 1);
}

Law rational(const Concrete& c, double k) {
  check_between({"k", k}, 1.01, 100);
  require(c.eps_cu <= k * c.eps_c,
          "the stress changes sign at k eps_c, which eps_cu must not exceed",
          {{"eps_cu", c.eps_cu}, {"k", k}, {"eps_c", c.eps_c}});
  const double x = c.eps_cu / c.eps_c, last = 1 + (k - 2) * x;
  std::vector<Piece> pieces{constant(-kInfinity, -c.eps_cu, -c.fc * x * (k - x) / last)};
  // The pole must stay far from each piece: the denominator changes by 2.5 at most over one.
  const int parts =
      std::max(static_cast<int>(std::ceil(std::abs(std::log(last)) / std::log(2.5))), 1);
  double start = 0;
  for (int part = 1; part <= parts; ++part) {
    const double end =
        part < parts ? c.eps_c * std::expm1(std::log(last) * part / parts) / (k - 2) : c.eps_cu;
    pieces.push_back(c.piece(PieceKind::rational, start, end, {-c.fc, k}));
    start = end;
  }
  return c.law(std::move(pieces), k, 1);
}

Law polynomial(const Concrete& c, const double* a) {
  // Published coefficients are rounded, so P(1) = 1 holds only this well.
  constexpr double kRounding = 0.02;
  constexpr int kSamples = 24;
  const auto P = [a](double x) {
    return x * (a[0] + x * (a[1] + x * (a[2] + x * (a[3] + x * a[4]))));
  };
  const auto slope = [a](double x) {
    return a[0] + x * (2 * a[1] + x * (3 * a[2] + x * (4 * a[3] + x * 5 * a[4])));
  };
  const std::initializer_list<Named> named{
      {"a[0]", a[0]}, {"a[1]", a[1]}, {"a[2]", a[2]}, {"a[3]", a[3]}, {"a[4]", a[4]}};
  for (const Named& coefficient : named) check_between(coefficient, -1e3, 1e3);
  require(a[0] > 0, "must be positive: it is the initial slope", {{"a[0]", a[0]}});
  require(std::abs(P(1) - 1) <= kRounding, "must sum to 1, so that the stress at eps_c is fc",
          named);

  const double end = c.eps_cu / c.eps_c;
  bool rising = true;
  double rises_to = 0;
  for (int k = 1; k <= kSamples; ++k) {
    const double x = 0.99 * k / kSamples;
    rising = rising && slope(x) >= 0;
    if (rising) rises_to += 0.99 / kSamples;
    for (const double share : {P(x), P(1 + (end - 1) * k / kSamples)}) {
      require(share >= 0 && share <= 1 + kRounding,
              "the stress must stay between 0 and fc up to eps_cu", named);
    }
  }
  const double s = -c.fc;
  Law law = c.law({constant(-kInfinity, -c.eps_cu, s * P(end)),
                   c.piece(PieceKind::quintic, 0, c.eps_cu,
                           {0, s * a[0], s * a[1], s * a[2], s * a[3], s * a[4]})},
                  a[0], std::max(rises_to, 1e-3));
  law.without_tension.slots[kStressLow] = (1 + 2 * kRounding) * s;
  return law;
}

Law concrete_of(const ferrolith_law* handle) {
  const Law& law = pointee("concrete", handle).law;
  if (law.material != Material::concrete) {
    throw std::invalid_argument(
        "concrete: must be a parabola-rectangle, bilinear, rational or polynomial law");
  }
  return law;
}

Law with_uniform_limit(Law law, double eps_cu_uniform) {
  const double eps_cu = -law.without_tension.slots[kLimitLow];
  check_strain_limit({"eps_cu_uniform", eps_cu_uniform}, kLargestConcreteStrain);
  require(eps_cu_uniform <= eps_cu, "eps_cu_uniform must not exceed eps_cu",
          {{"eps_cu_uniform", eps_cu_uniform}, {"eps_cu", eps_cu}});
  law.without_tension.slots[kPivot] = -eps_cu_uniform;
  return law;
}

Law with_tension(Law law, double fct, double eps_tu) {
  check_strength({"fct", fct});
  if (eps_tu != 0) {
    const double E = law.without_tension.slots[kModulus];
    check_strain_limit({"eps_tu", eps_tu}, kLargestConcreteStrain);
    require(eps_tu >= fct / E, "eps_tu must not be under the cracking strain fct / E",
            {{"eps_tu", eps_tu}, {"fct", fct}, {"E", E}});
  }
  law.tension = Tension{fct, eps_tu};
  return law;
}

Law elastic(double E, double E_tension) {
  check_modulus({"E", E});
  if (E_tension != 0) check_modulus({"E_tension", E_tension});
  if (E_tension == E)
    return {Material::either, unbounded({line(-kInfinity, kInfinity, 0, 0, E)}, E)};
  Diagram diagram = unbounded({line(-kInfinity, 0, 0, 0, E)}, E);
  if (E_tension == 0) {
    diagram.slots[kStressHigh] = 0;
  } else {
    diagram.pieces.push_back(line(0, kInfinity, 0, 0, E_tension));
  }
  return {Material::either, std::move(diagram)};
}

Law elastic_plastic(double E, double fy, double fu, double eps_u) {
  check_modulus({"E", E});
  check_strength({"fy", fy});
  check_strength({"fu", fu});
  if (eps_u != kInfinity) check_strain_limit({"eps_u", eps_u});
  require(eps_u * E > fy, "eps_u must exceed the yield strain fy / E",
          {{"eps_u", eps_u}, {"fy", fy}, {"E", E}});
  require(fu >= fy && fu <= E * eps_u, "fu must be from fy to E eps_u",
          {{"fu", fu}, {"fy", fy}, {"eps_u", eps_u}});
  require(fu == fy || eps_u != kInfinity, "hardening needs the strain at fu",
          {{"fu", fu}, {"fy", fy}, {"eps_u", eps_u}});

  const double eps_y = fy / E;
  const auto past_yield = [&](double lo, double hi, double sign) {
    return fu == fy ? constant(lo, hi, sign * fy)
                    : line(lo, hi, sign * eps_y, sign * fy, (fu - fy) / (eps_u - eps_y));
  };
  Diagram diagram = unbounded({past_yield(-kInfinity, -eps_y, -1), past_yield(eps_y, kInfinity, 1),
                               line(-eps_y, eps_y, 0, 0, E)},
                              E);
  diagram.slots[kLimitLow] = -eps_u;
  diagram.slots[kLimitHigh] = eps_u;
  diagram.slots[kYieldLow] = -eps_y;
  diagram.slots[kYieldHigh] = eps_y;
  diagram.slots[kStressLow] = -fu;
  diagram.slots[kStressHigh] = fu;
  return {Material::reinforcement, std::move(diagram)};
}

Law linear_to_rupture(double E, double fu, double fc) {
  check_modulus({"E", E});
  check_strength({"fu", fu});
  check_strain_limit({"fu / E", fu / E});
  if (fc != 0) check_strength({"fc", fc});
  Diagram diagram = unbounded({line(fc == 0 ? 0 : -kInfinity, kInfinity, 0, 0, E)}, E);
  if (fc != 0) diagram.slots[kLimitLow] = -fc / E;
  diagram.slots[kLimitHigh] = fu / E;
  diagram.slots[kStressLow] = -fc;
  diagram.slots[kStressHigh] = fu;
  return {Material::reinforcement, std::move(diagram)};
}

}  // namespace

Diagram Law::diagram(double ramp) const {
  Diagram whole = without_tension;
  if (!tension) return whole;
  const auto [fct, eps_tu] = *tension;
  const double E = whole.slots[kModulus], crack = fct / E, end = std::max(eps_tu, crack + ramp);
  whole.pieces.push_back(line(0, crack, 0, 0, E));
  whole.pieces.push_back(line(crack, end, end, 0, fct / (crack - end)));
  whole.slots[kSoftenHigh] = whole.slots[kCrack] = crack;
  whole.slots[kStressHigh] = fct;
  return whole;
}

}  // namespace ferrolith::api

using namespace ferrolith::api;

ferrolith_code ferrolith_law_parabola_rectangle(double fc, double eps_c, double eps_cu, double n,
                                                ferrolith_law** law) {
  return create("law", law, [&] { return parabola_rectangle({fc, eps_c, eps_cu}, n); });
}

ferrolith_code ferrolith_law_bilinear(double fc, double eps_c, double eps_cu, ferrolith_law** law) {
  return create("law", law, [&] { return bilinear({fc, eps_c, eps_cu}); });
}

ferrolith_code ferrolith_law_rational(double fc, double eps_c, double eps_cu, double k,
                                      ferrolith_law** law) {
  return create("law", law, [&] { return rational({fc, eps_c, eps_cu}, k); });
}

ferrolith_code ferrolith_law_polynomial(double fc, double eps_c, double eps_cu, const double a[5],
                                        ferrolith_law** law) {
  return create("law", law, [&] { return polynomial({fc, eps_c, eps_cu}, &pointee("a", a)); });
}

ferrolith_code ferrolith_law_with_uniform_limit(const ferrolith_law* concrete,
                                                double eps_cu_uniform, ferrolith_law** law) {
  return create("law", law,
                [&] { return with_uniform_limit(concrete_of(concrete), eps_cu_uniform); });
}

ferrolith_code ferrolith_law_with_tension(const ferrolith_law* concrete, double fct, double eps_tu,
                                          ferrolith_law** law) {
  return create("law", law, [&] { return with_tension(concrete_of(concrete), fct, eps_tu); });
}

ferrolith_code ferrolith_law_elastic(double E, double E_tension, ferrolith_law** law) {
  return create("law", law, [&] { return elastic(E, E_tension); });
}

ferrolith_code ferrolith_law_elastic_plastic(double E, double fy, double fu, double eps_u,
                                             ferrolith_law** law) {
  return create("law", law, [&] { return elastic_plastic(E, fy, fu, eps_u); });
}

ferrolith_code ferrolith_law_linear_to_rupture(double E, double fu, double fc,
                                               ferrolith_law** law) {
  return create("law", law, [&] { return linear_to_rupture(E, fu, fc); });
}

void ferrolith_law_free(ferrolith_law* law) { delete law; }
