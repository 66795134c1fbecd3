// A hollow round column: its stiffness for a frame program, and a batch of load cases, in C++17.
// It exits with 0 if its numbers are those of the calculation by hand. Units are N and mm.

#include <cmath>
#include <ferrolith.hpp>
#include <iostream>
#include <vector>

namespace {

constexpr double kPi = 3.141592653589793;

ferrolith::Section make_column() {
  const auto concrete = ferrolith::Law::parabola_rectangle(20, 0.002, 0.0035);
  const auto steel = ferrolith::Law::elastic_plastic(200e3, 435, 0.045);
  ferrolith::Builder builder;
  builder.add_circle(concrete, {0, 0}, 600).cut_circle({0, 0}, 400);
  for (int k = 0; k < 12; ++k)
    builder.add_bar(steel, {250 * std::sin(k * kPi / 6), 250 * std::cos(k * kPi / 6)}, 154);
  return ferrolith::Section(builder);
}

bool agrees(const char* name, double found, double by_hand) {
  std::cout << name << " = " << found << ", by hand " << by_hand << '\n';
  return std::abs(found - by_hand) <= 1e-8 * std::abs(by_hand);
}

}  // namespace

int main() try {
  const ferrolith::Section column = make_column();
  const double Ac = kPi * (300 * 300 - 200 * 200), Ic = Ac * (300 * 300 + 200 * 200) / 4;
  const double As = 12 * 154, Is = As * 250 * 250 / 2;

  // At a strain of -0.001 the parabola has a stress of 15 MPa and a slope of 10,000 MPa.
  const ferrolith::State state = column.solve({-15 * Ac - 200 * As, 0, 0});
  const ferrolith::Tangent tangent = column.tangent(state.plane);
  bool right = agrees("eps0", state.plane.eps0, -0.001);
  right &= agrees("EI", tangent.matrix[1][1], 10e3 * Ic + 200e3 * Is);

  std::vector<ferrolith::Forces> loads;
  for (int k = 0; k < 5; ++k) loads.push_back({-2e6, 50e6 * k, 20e6 * k});
  const std::vector<ferrolith::Utilisation> used = column.utilisation_each(loads);
  for (const ferrolith::Utilisation& each : used) {
    std::cout << "utilisation " << each.ratio << ": " << ferrolith_status_name(each.capacity.status)
              << ", " << ferrolith_limit_name(each.capacity.governs) << '\n';
  }
  right &= agrees("utilisation under N alone", used[0].ratio, 2e6 / (20 * Ac + 435 * As));
  return right ? 0 : 1;
} catch (const ferrolith::Error& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
