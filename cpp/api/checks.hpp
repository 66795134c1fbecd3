// Limits on input, the same as the Python package's. Every error names the argument and its value.
#pragma once

#include <initializer_list>
#include <string>

namespace ferrolith::api {

// No structure comes near these, and within them no product of sizes overflows or underflows.
constexpr double kLongest = 1e9, kShortest = 1e-6, kLargestStrain = 0.5;

struct Named {
  const char* name;
  double value;
};

// "a = 1, b = 2"
std::string listed(std::initializer_list<Named> values);

// These throw std::invalid_argument. All but `require` also refuse NaN.
void require(bool holds, const char* rule, std::initializer_list<Named> values);
void check_between(Named given, double low, double high);
void check_coordinate(Named given);
void check_size(Named given);
void check_strength(Named given);
void check_modulus(Named given);
void check_strain(Named given);
void check_strain_limit(Named given, double most = kLargestStrain);

}  // namespace ferrolith::api
