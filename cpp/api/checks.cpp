#include "api/checks.hpp"

#include <cmath>
#include <locale>
#include <sstream>
#include <stdexcept>

namespace ferrolith::api {
namespace {

constexpr const char* kPerMille =
    "strains are plain ratios, so 3.5 per mille is 0.0035 and 4.5% is 0.045";

// With a decimal point, whatever the host's locale.
std::string shown(double value) {
  if (std::isnan(value)) return "nan";
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(10);
  text << value;
  return text.str();
}

[[noreturn]] void refuse(Named given, const std::string& rule) {
  throw std::invalid_argument(listed({given}) + ": " + rule);
}

void check_number(Named given) {
  if (std::isnan(given.value)) refuse(given, "must be a number");
}

void check_magnitude(Named given) {
  check_number(given);
  if (given.value <= 0)
    refuse(given, "must be positive: strengths and strain limits are magnitudes");
}

}  // namespace

std::string listed(std::initializer_list<Named> values) {
  std::string text;
  for (const Named& each : values)
    text += (text.empty() ? "" : ", ") + std::string(each.name) + " = " + shown(each.value);
  return text;
}

void require(bool holds, const char* rule, std::initializer_list<Named> values) {
  if (!holds) throw std::invalid_argument(listed(values) + ": " + rule);
}

void check_between(Named given, double low, double high) {
  check_number(given);
  if (given.value < low || given.value > high)
    refuse(given, "must be from " + shown(low) + " to " + shown(high));
}

void check_coordinate(Named given) { check_between(given, -kLongest, kLongest); }

void check_size(Named given) { check_between(given, kShortest, kLongest); }

void check_strength(Named given) {
  check_magnitude(given);
  if (given.value < 1e-6 || given.value > 1e4)
    refuse(given, "is not the strength of a structural material: the unit is MPa (N/mm2)");
}

void check_modulus(Named given) {
  check_number(given);
  if (given.value <= 0) refuse(given, "must be positive");
  if (given.value < 1e3)
    refuse(given, "is too small for a modulus: the unit is MPa (N/mm2), so 200 GPa is 200e3");
  if (given.value > 2e6)
    refuse(given, "is too large for a modulus: the unit is MPa (N/mm2), not Pa or kPa");
}

void check_strain(Named given) {
  check_number(given);
  if (std::abs(given.value) > kLargestStrain)
    refuse(given, std::string("is too large: ") + kPerMille);
}

void check_strain_limit(Named given, double most) {
  check_magnitude(given);
  if (given.value > most)
    refuse(given, "is too large, the most being " + shown(most) + ": " + kPerMille);
  if (given.value < 1e-6) refuse(given, "must be at least 1e-06");
}

}  // namespace ferrolith::api
