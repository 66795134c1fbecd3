// Every law, outline and option of the C interface against a formula.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "check.hpp"
#include "specimens.hpp"

namespace {

constexpr double kExact = 1e-12, kSolved = 1e-8;
constexpr double kArea = 300 * 500, kPi = std::numbers::pi;

double stress(const fl::Law& law, double strain) {
  return fl::Section(plain(law)).forces({strain, 0, 0}).forces.N / kArea;
}

}  // namespace

TEST(concrete_laws) {
  for (const double n : {1.4, 2.0, 9.0}) {
    const fl::Law law = fl::Law::parabola_rectangle(20, 0.002, 0.0035, n);
    for (const double x : {0.1, 0.6, 0.95})
      CHECK_CLOSE(stress(law, -0.002 * x), -20 * (1 - std::pow(1 - x, n)), kExact);
    CHECK_CLOSE(stress(law, -0.003), -20, kExact);
    CHECK(stress(law, 0.001) == 0);
  }
  for (const double x : {0.3, 1.0, 1.45}) {
    CHECK_CLOSE(stress(fl::Law::bilinear(20, 0.002, 0.003), -0.002 * x), -20 * std::min(x, 1.0),
                kExact);
    for (const double k : {1.5, 2.0, 6.0}) {
      CHECK_CLOSE(stress(fl::Law::rational(20, 0.002, 0.00295, k), -0.002 * x),
                  -20 * (k * x - x * x) / (1 + (k - 2) * x), kExact);
    }
    double P = 0;
    for (int k = 0; k < 5; ++k) P += kCoefficients[k] * std::pow(x, k + 1);
    CHECK_CLOSE(stress(fl::Law::polynomial(17, 0.00169, 0.00328, kCoefficients), -0.00169 * x),
                -17 * P, kExact);
  }
}

// The modulus is 2 fc / eps_c = 20,000, so it cracks at 1e-4.
TEST(concrete_in_tension) {
  CHECK_CLOSE(stress(concrete().with_tension(2), 0.5e-4), 1, kExact);
  CHECK(stress(concrete().with_tension(2), 2e-4) == 0);
  CHECK_CLOSE(stress(concrete().with_tension(2, 5e-4), 2e-4), 1.5, kExact);
}

TEST(reinforcement_laws) {
  for (const double sign : {-1.0, 1.0}) {
    CHECK_CLOSE(stress(steel(), sign * 0.001), sign * 200, kExact);
    CHECK_CLOSE(stress(fl::Law::elastic_plastic(200e3, 435, kInfinity), sign * 0.4), sign * 435,
                kExact);
    CHECK_CLOSE(stress(fl::Law::elastic_plastic(200e3, 400, 500, 0.042), sign * 0.012), sign * 425,
                kExact);
    CHECK_THROWS("(bar strain)", stress(steel(), sign * 0.046));
  }
  CHECK_CLOSE(stress(fl::Law::linear_to_rupture(50e3, 1000), 0.019), 950, kExact);
  CHECK(stress(fl::Law::linear_to_rupture(50e3, 1000), -0.019) == 0);
  CHECK_THROWS("(bar strain)", stress(fl::Law::linear_to_rupture(50e3, 1000), 0.021));
  CHECK_CLOSE(stress(fl::Law::linear_to_rupture(50e3, 1000, 300), -0.005), -250, kExact);
  CHECK_THROWS("(bar strain)", stress(fl::Law::linear_to_rupture(50e3, 1000, 300), -0.007));
  CHECK_CLOSE(stress(fl::Law::elastic(30e3, 10e3), 0.001), 10, kExact);
  CHECK_CLOSE(stress(fl::Law::elastic(30e3, 0), -0.001), -30, kExact);
  CHECK(stress(fl::Law::elastic(30e3, 0), 0.001) == 0);
}

// A right triangle has I = b h^3 / 36 and a product of inertia of -b^2 h^2 / 72.
TEST(an_elastic_triangle_wherever_and_however_it_is_drawn) {
  constexpr double E = 30e3, b = 400, h = 600;
  constexpr double EA = E * b * h / 2, EIy = E * b * h * h * h / 36, EIz = E * h * b * b * b / 36,
                   EIyz = -E * b * b * h * h / 72;
  const fl::Plane plane{-1e-4, 2e-6, -3e-6};
  const fl::Forces load{EA * plane.eps0, EIy * plane.kappa_y + EIyz * plane.kappa_z,
                        EIyz * plane.kappa_y + EIz * plane.kappa_z};
  for (const double at : {0.0, -7000.0}) {
    std::vector<fl::Point> points{{at, at}, {at + b, at}, {at + b, at}, {at, at + h}, {at, at}};
    if (at != 0) std::reverse(points.begin(), points.end());
    const fl::Section section(fl::Builder().add_polygon(fl::Law::elastic(E), points));
    CHECK_CLOSE(section.reference().y, at + b / 3, kExact);
    CHECK_CLOSE(section.reference().z, at + h / 3, kExact);

    const auto [K, state] = section.tangent(plane);
    CHECK_CLOSE(state.forces.N, load.N, kExact);
    CHECK_CLOSE(state.forces.My, load.My, kExact);
    CHECK_CLOSE(state.forces.Mz, load.Mz, kExact);
    CHECK_CLOSE(K[0][0], EA, kExact);
    CHECK_CLOSE(K[1][1], EIy, kExact);
    CHECK_CLOSE(K[2][2], EIz, kExact);
    CHECK_CLOSE(K[1][2], EIyz, kExact);
    CHECK_CLOSE(K[2][1], EIyz, kExact);

    const fl::Plane found = section.solve(load).plane;
    CHECK_CLOSE(found.eps0, plane.eps0, kSolved);
    CHECK_CLOSE(found.kappa_y, plane.kappa_y, kSolved);
    CHECK_CLOSE(found.kappa_z, plane.kappa_z, kSolved);

    const fl::State held = section.solve({0, 50e6, 0}, fl::Axis::restrained);
    CHECK_CLOSE(held.plane.kappa_y, 50e6 / EIy, kSolved);
    CHECK(held.plane.kappa_z == 0);
    CHECK_CLOSE(held.forces.Mz, 50e6 * EIyz / EIy, kSolved);
  }
}

// A force above and to the right of the reference point, in compression, gives +My and +Mz.
TEST(signs_about_a_given_reference) {
  const fl::Section section(plain(fl::Law::elastic(30e3)).set_reference({-40, 0}));
  const auto [K, state] = section.tangent({-1e-3, 0, 0});
  CHECK_CLOSE(state.forces.My, 30 * kArea * 250, kExact);
  CHECK_CLOSE(state.forces.Mz, 30 * kArea * 40, kExact);
  CHECK_CLOSE(K[0][1], -30e3 * kArea * 250, kExact);
  CHECK_CLOSE(K[2][0], -30e3 * kArea * 40, kExact);
}

TEST(holes) {
  const fl::Section section(
      plain(fl::Law::elastic(30e3)).cut_polygon(box(-50, 50, 50, 150)).cut_circle({0, 350}, 200));
  const double square = 1e4, disc = kPi * 1e4, area = kArea - square - disc;
  const double z = (kArea * 250 - square * 100 - disc * 350) / area;
  const double I = kArea * 500 * 500 / 3 - square * (1e4 / 12 + 100 * 100) -
                   disc * (1e4 / 4 + 350 * 350) - area * z * z;
  CHECK_CLOSE(section.reference().z, z, kExact);
  CHECK_CLOSE(section.tangent({0, 1e-6, 0}).matrix[0][0], 30e3 * area, kExact);
  CHECK_CLOSE(section.tangent({0, 1e-6, 0}).matrix[1][1], 30e3 * I, 1e-10);
}

TEST(a_filled_steel_tube) {
  const fl::Section section(fl::Builder()
                                .add_circle(steel(), {0, 0}, 400)
                                .cut_circle({0, 0}, 380)
                                .add_circle(concrete(), {0, 0}, 380));
  const double squash = kPi / 4 * (435 * (400 * 400 - 380 * 380) + 20 * 380 * 380);
  CHECK_CLOSE(section.utilisation({-1e6, 0, 0}).ratio, 1e6 / squash, kSolved);
}

TEST(prestrain_and_deducted_bars) {
  fl::Builder builder = plain();
  builder.cut_circle({0, 250}, 80).add_bar(steel(), {0, 50}, 1000, 0.002);
  builder.add_bar(steel(), {0, 250}, 300).add_bar(steel(), {0, -20}, 200);  // in the duct; outside
  const double gross = -15 * (kArea - kPi * 1600) + 200 * (1000 - 300 - 200);
  CHECK_CLOSE(fl::Section(builder).forces({-0.001, 0, 0}).forces.N, gross, kExact);
  CHECK_CLOSE(fl::Section(builder.deduct_bars()).forces({-0.001, 0, 0}).forces.N, gross + 15 * 1000,
              kExact);
}

// The parabola-rectangle block has the fullness 17/21 and its centre at 99/238 of its depth.
TEST(a_beam_at_capacity) {
  const double T = 1257 * 435, x = T / (17.0 / 21 * 20 * 300), M = T * (450 - 99.0 / 238 * x);
  const fl::Utilisation found = beam().utilisation({0, 300e6, 0});
  CHECK_CLOSE(found.ratio, 300e6 / M, kSolved);
  CHECK_CLOSE(found.capacity.plane.kappa_y, 0.0035 / x, kSolved);
  CHECK(found.capacity.governs == FERROLITH_LIMIT_CONCRETE_STRAIN);
  CHECK(beam().utilisation({0, 0, 0}).ratio == 0);
  CHECK(fl::Section(plain()).utilisation({1e3, 0, 0}).ratio == kInfinity);
  CHECK(beam().utilisation({-9e6, 1e6, 0}, fl::Along::constant_N).capacity.governs ==
        FERROLITH_LIMIT_AXIAL_FORCE);
}

// The strain is bounded at 3/7 of the whole depth, also if the concrete is drawn in two pieces.
TEST(the_limit_under_uniform_compression) {
  const auto law = [] { return concrete().with_uniform_limit(0.002); };
  const fl::Section section(fl::Builder()
                                .add_polygon(law(), box(0, 0, 300, 350))
                                .add_polygon(law(), box(0, 350, 300, 700)));
  const auto plane = [](double at_pivot) { return fl::Plane{at_pivot + 1e-6 * 50, 1e-6, 0}; };
  CHECK(section.forces(plane(-0.00199)).status == FERROLITH_CONVERGED);
  CHECK_THROWS("(concrete strain)", section.forces(plane(-0.00201)));
}
