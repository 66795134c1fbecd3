#include "api/errors.hpp"

#include <cstdio>
#include <iterator>
#include <new>

#include "batch/isa.hpp"
#include "batch/status.hpp"

// MinGW's fesetenv leaves out the control register of SSE, which is where doubles are computed.
#if defined(__MINGW32__) && defined(__SSE2__)
#include <xmmintrin.h>
#define FERROLITH_SET_SSE
#endif

namespace ferrolith::api {
namespace {

// A fixed array, so that reporting an error cannot itself fail.
thread_local char last_error[512] = "";

ferrolith_code reported(ferrolith_code code, const char* message) {
  std::snprintf(last_error, sizeof last_error, "%s", message);
  return code;
}

template <std::size_t Count>
const char* named(const char* const (&names)[Count], std::int32_t number) {
  return number >= 0 && number < std::ssize(names) ? names[number] : "unknown";
}

// The core's codes cross the interface as they are.
static_assert(FERROLITH_CONVERGED == int(Status::converged) &&
              FERROLITH_BEYOND_CAPACITY == int(Status::beyond_capacity) &&
              FERROLITH_NOT_CONVERGED == int(Status::not_converged) &&
              FERROLITH_INVALID == int(Status::invalid));
static_assert(FERROLITH_LIMIT_NONE == int(Limit::none) &&
              FERROLITH_LIMIT_CONCRETE_STRAIN == int(Limit::concrete_strain) &&
              FERROLITH_LIMIT_BAR_STRAIN == int(Limit::bar_strain) &&
              FERROLITH_LIMIT_DEBONDING == int(Limit::debonding) &&
              FERROLITH_LIMIT_PEAK == int(Limit::peak) &&
              FERROLITH_LIMIT_INSTABILITY == int(Limit::instability) &&
              FERROLITH_LIMIT_AXIAL_FORCE == int(Limit::axial_force) &&
              FERROLITH_LIMIT_PRESTRESS == int(Limit::prestress) &&
              FERROLITH_LIMIT_LARGE_STRAIN == int(Limit::large_strain));

}  // namespace

DefaultArithmetic::DefaultArithmetic() noexcept {
#ifdef FERROLITH_SET_SSE
  constexpr unsigned kNoTrapsToNearest = 0x1f80;
  callers_sse_ = _mm_getcsr();
  _mm_setcsr(kNoTrapsToNearest);
#endif
  std::feholdexcept(&callers_);
  std::fesetenv(FE_DFL_ENV);
}

DefaultArithmetic::~DefaultArithmetic() {
  std::fesetenv(&callers_);
#ifdef FERROLITH_SET_SSE
  _mm_setcsr(callers_sse_);
#endif
}

ferrolith_code code_of_exception() noexcept {
  try {
    throw;
  } catch (const CasesFailed& error) {
    return reported(FERROLITH_CASES_FAILED, error.what());
  } catch (const std::invalid_argument& error) {
    return reported(FERROLITH_BAD_INPUT, error.what());
  } catch (const std::bad_alloc&) {
    return reported(FERROLITH_OUT_OF_MEMORY, "there is not enough memory");
  } catch (const std::exception& error) {
    return reported(FERROLITH_INTERNAL_ERROR, error.what());
  } catch (...) {
    return reported(FERROLITH_INTERNAL_ERROR, "an unknown exception");
  }
}

}  // namespace ferrolith::api

using namespace ferrolith::api;

const char* ferrolith_last_error(void) { return last_error; }

const char* ferrolith_version(void) { return FERROLITH_VERSION; }

ferrolith_code ferrolith_instruction_set(const char** name) {
  return guarded([&] {
    pointee("name", name) = nullptr;
    *name = ferrolith::name_of(ferrolith::active_isa());
  });
}

const char* ferrolith_status_name(ferrolith_status status) {
  static constexpr const char* kNames[] = {"converged", "beyond capacity", "not converged",
                                           "invalid"};
  return named(kNames, status);
}

const char* ferrolith_limit_name(ferrolith_limit limit) {
  static constexpr const char* kNames[] = {
      "none",        "concrete strain", "bar strain", "debonding",   "peak",
      "instability", "axial force",     "prestress",  "large strain"};
  return named(kNames, limit);
}
