// What a test needs: TEST(name) { ... } with the checks below. The build downloads no framework.
#pragma once

#include <functional>
#include <string>

namespace check {

bool add_test(const char* name, void (*test)());
void that(bool holds, const char* text, int line);
void close(double found, double expected, double tolerance, const char* text, int line);
void contains(const std::string& found, const std::string& part, int line);
std::string message_of(const std::function<void()>& call);

}  // namespace check

#define TEST(name)                                               \
  static void name();                                            \
  static const bool name##_added = check::add_test(#name, name); \
  static void name()

#define CHECK(...) check::that((__VA_ARGS__), #__VA_ARGS__, __LINE__)
// The tolerance is relative to the value expected.
#define CHECK_CLOSE(found, expected, tolerance) \
  check::close(found, expected, tolerance, #found, __LINE__)
#define CHECK_CONTAINS(found, part) check::contains(found, part, __LINE__)
#define CHECK_THROWS(part, ...) \
  CHECK_CONTAINS(check::message_of([&] { (void)(__VA_ARGS__); }), part)
