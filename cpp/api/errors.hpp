// The border of the C interface: exceptions become codes, and the caller's arithmetic stays its
// own.
#pragma once

#include <cfenv>
#include <memory>
#include <stdexcept>
#include <string>

#include "ferrolith.h"

namespace ferrolith::api {

// Thrown once a batch has written all its results.
struct CasesFailed : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Call within a catch block. Keeps the exception's message for ferrolith_last_error.
ferrolith_code code_of_exception() noexcept;

// The solvers compute with infinities and NaN, and round to nearest. A host may have set traps on
// those, as Fortran and Pascal programs do, or another rounding.
class DefaultArithmetic {
 public:
  DefaultArithmetic() noexcept;
  ~DefaultArithmetic();
  DefaultArithmetic(const DefaultArithmetic&) = delete;
  DefaultArithmetic& operator=(const DefaultArithmetic&) = delete;

 private:
  std::fenv_t callers_{};
#ifdef __MINGW32__
  unsigned callers_sse_ = 0;
#endif
};

template <class Work>
ferrolith_code guarded(Work work) noexcept {
  const DefaultArithmetic arithmetic;
  try {
    work();
    return FERROLITH_OK;
  } catch (...) {
    return code_of_exception();
  }
}

template <class T>
T& pointee(const char* name, T* pointer) {
  if (pointer == nullptr) throw std::invalid_argument(std::string(name) + " is NULL");
  return *pointer;
}

// Gives the caller a new handle that holds what `make` returns, or NULL.
template <class Handle, class Make>
ferrolith_code create(const char* name, Handle** handle, Make make) noexcept {
  return guarded([&] {
    pointee(name, handle) = nullptr;
    *handle = std::make_unique<Handle>(Handle{make()}).release();
  });
}

}  // namespace ferrolith::api
