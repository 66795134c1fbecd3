#include "check.hpp"

#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <utility>
#include <vector>

#include "batch/isa.hpp"

namespace check {
namespace {

constexpr int kSkipped = 77;
int checks = 0, failures = 0;

auto& tests() {
  static std::vector<std::pair<const char*, void (*)()>> all;
  return all;
}

bool failed(bool holds) {
  ++checks;
  failures += !holds;
  return !holds;
}

}  // namespace

bool add_test(const char* name, void (*test)()) {
  tests().emplace_back(name, test);
  return true;
}

void that(bool holds, const char* text, int line) {
  if (failed(holds)) std::printf("  line %d: not true: %s\n", line, text);
}

void close(double found, double expected, double tolerance, const char* text, int line) {
  if (failed(std::abs(found - expected) <= tolerance * std::abs(expected)))
    std::printf("  line %d: %s is %.17g, not %.17g\n", line, text, found, expected);
}

void contains(const std::string& found, const std::string& part, int line) {
  if (failed(found.find(part) != std::string::npos))
    std::printf("  line %d: '%s' lacks '%s'\n", line, found.c_str(), part.c_str());
}

std::string message_of(const std::function<void()>& call) {
  try {
    call();
  } catch (const std::exception& error) {
    return error.what();
  }
  return "nothing was thrown";
}

}  // namespace check

int main() {
  try {
    std::printf("on %s\n", ferrolith::name_of(ferrolith::active_isa()));
  } catch (const std::invalid_argument& error) {
    std::puts(error.what());
    return check::kSkipped;
  }
  for (const auto& [name, test] : check::tests()) {
    std::puts(name);
    const int before = check::checks;
    try {
      test();
      if (check::checks == before) throw std::logic_error("nothing was checked");
    } catch (const std::exception& error) {
      ++check::failures;
      std::printf("  threw: %s\n", error.what());
    }
  }
  std::printf("%d checks, %d failures\n", check::checks, check::failures);
  return check::failures > 0 || check::checks == 0;
}
