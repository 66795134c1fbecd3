// Ferrolith for C++17 and later: ferrolith.h with ownership and exceptions. That header describes
// the units, the signs and every argument.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

#include "ferrolith.h"

namespace ferrolith {
// Keeps these names apart from the library's private ones in a static link.
inline namespace v1 {

using Point = ferrolith_point;
using Plane = ferrolith_plane;
using Forces = ferrolith_forces;
using State = ferrolith_state;
using Tangent = ferrolith_tangent;
using Utilisation = ferrolith_utilisation;

class Error : public std::runtime_error {
 public:
  Error(ferrolith_code code, const char* message) : std::runtime_error(message), code_(code) {}
  ferrolith_code code() const noexcept { return code_; }

 private:
  ferrolith_code code_;
};

namespace detail {

inline void check(ferrolith_code code) {
  if (code != FERROLITH_OK) throw Error(code, ferrolith_last_error());
}

inline void check_batch(ferrolith_code code) {
  if (code != FERROLITH_CASES_FAILED) check(code);
}

template <class Handle, class Create, class... Arguments>
Handle* created(Create create, Arguments... arguments) {
  Handle* handle = nullptr;
  check(create(arguments..., &handle));
  return handle;
}

}  // namespace detail

// An immutable value; copies are cheap.
class Law {
 public:
  static Law parabola_rectangle(double fc, double eps_c, double eps_cu, double n = 2) {
    return made(ferrolith_law_parabola_rectangle, fc, eps_c, eps_cu, n);
  }
  static Law bilinear(double fc, double eps_c, double eps_cu) {
    return made(ferrolith_law_bilinear, fc, eps_c, eps_cu);
  }
  static Law rational(double fc, double eps_c, double eps_cu, double k) {
    return made(ferrolith_law_rational, fc, eps_c, eps_cu, k);
  }
  static Law polynomial(double fc, double eps_c, double eps_cu, const std::array<double, 5>& a) {
    return made(ferrolith_law_polynomial, fc, eps_c, eps_cu, a.data());
  }
  static Law elastic(double E) { return elastic(E, E); }
  static Law elastic(double E, double E_tension) {
    return made(ferrolith_law_elastic, E, E_tension);
  }
  static Law elastic_plastic(double E, double fy, double eps_u) {
    return elastic_plastic(E, fy, fy, eps_u);
  }
  static Law elastic_plastic(double E, double fy, double fu, double eps_u) {
    return made(ferrolith_law_elastic_plastic, E, fy, fu, eps_u);
  }
  static Law linear_to_rupture(double E, double fu, double fc = 0) {
    return made(ferrolith_law_linear_to_rupture, E, fu, fc);
  }

  [[nodiscard]] Law with_uniform_limit(double eps_cu_uniform) const {
    return made(ferrolith_law_with_uniform_limit, handle(), eps_cu_uniform);
  }
  [[nodiscard]] Law with_tension(double fct, double eps_tu = 0) const {
    return made(ferrolith_law_with_tension, handle(), fct, eps_tu);
  }

  const ferrolith_law* handle() const noexcept { return handle_.get(); }

 private:
  explicit Law(ferrolith_law* owned) : handle_(owned, ferrolith_law_free) {}

  template <class Create, class... Arguments>
  static Law made(Create create, Arguments... arguments) {
    return Law(detail::created<ferrolith_law>(create, arguments...));
  }

  std::shared_ptr<const ferrolith_law> handle_;
};

class Builder {
 public:
  Builder& add_polygon(const Law& law, const std::vector<Point>& vertices) {
    return apply(ferrolith_add_polygon, law.handle(), vertices.size(), vertices.data());
  }
  Builder& add_circle(const Law& law, Point centre, double diameter) {
    return apply(ferrolith_add_circle, law.handle(), centre.y, centre.z, diameter);
  }
  Builder& cut_polygon(const std::vector<Point>& vertices) {
    return apply(ferrolith_cut_polygon, vertices.size(), vertices.data());
  }
  Builder& cut_circle(Point centre, double diameter) {
    return apply(ferrolith_cut_circle, centre.y, centre.z, diameter);
  }
  Builder& add_bar(const Law& law, Point at, double area, double prestrain = 0) {
    return apply(ferrolith_add_bar, law.handle(), at.y, at.z, area, prestrain);
  }
  Builder& set_reference(Point at) { return apply(ferrolith_set_reference, at.y, at.z); }
  Builder& deduct_bars() { return apply(ferrolith_deduct_bars); }

  const ferrolith_builder* handle() const noexcept { return handle_.get(); }

 private:
  template <class Change, class... Arguments>
  Builder& apply(Change change, Arguments... arguments) {
    detail::check(change(handle_.get(), arguments...));
    return *this;
  }

  std::unique_ptr<ferrolith_builder, void (*)(ferrolith_builder*)> handle_{
      detail::created<ferrolith_builder>(ferrolith_builder_create), ferrolith_builder_free};
};

// Types of their own, so that neither is taken for the other or for a count of threads.
enum class Axis : std::uint32_t { found = 0, restrained = FERROLITH_RESTRAINED };
enum class Along : std::uint32_t { ray = 0, constant_N = FERROLITH_CONSTANT_N };

// An immutable value; copies are cheap. A single case that fails throws. In a batch (`_each`) it
// holds NaN and its status.
class Section {
 public:
  explicit Section(const Builder& builder)
      : handle_(detail::created<ferrolith_section>(ferrolith_section_create, builder.handle()),
                ferrolith_section_free) {}

  Point reference() const {
    Point point;
    detail::check(ferrolith_section_reference(handle(), &point));
    return point;
  }

  State forces(const Plane& plane) const { return one<State>(ferrolith_section_forces, plane); }
  Tangent tangent(const Plane& plane) const {
    return one<Tangent>(ferrolith_section_tangent, plane);
  }
  State solve(const Forces& load, Axis axis = Axis::found) const {
    return one<State>(ferrolith_section_solve, load, options(axis));
  }
  Utilisation utilisation(const Forces& load, Along along = Along::ray,
                          Axis axis = Axis::found) const {
    return one<Utilisation>(ferrolith_section_utilisation, load, options(axis, along));
  }

  std::vector<State> forces_each(const std::vector<Plane>& planes, int threads = 0) const {
    return each<State>(ferrolith_section_forces, planes, threads);
  }
  std::vector<Tangent> tangent_each(const std::vector<Plane>& planes, int threads = 0) const {
    return each<Tangent>(ferrolith_section_tangent, planes, threads);
  }
  std::vector<State> solve_each(const std::vector<Forces>& loads, Axis axis = Axis::found,
                                int threads = 0) const {
    return each<State>(ferrolith_section_solve, loads, options(axis), threads);
  }
  std::vector<Utilisation> utilisation_each(const std::vector<Forces>& loads,
                                            Along along = Along::ray, Axis axis = Axis::found,
                                            int threads = 0) const {
    return each<Utilisation>(ferrolith_section_utilisation, loads, options(axis, along), threads);
  }

  const ferrolith_section* handle() const noexcept { return handle_.get(); }

 private:
  static std::uint32_t options(Axis axis, Along along = Along::ray) {
    return static_cast<std::uint32_t>(axis) | static_cast<std::uint32_t>(along);
  }

  template <class Result, class Run, class Case, class... Settings>
  Result one(Run run, const Case& given, Settings... settings) const {
    Result result;
    detail::check(run(handle(), 1, &given, settings..., 1, &result));
    return result;
  }

  template <class Result, class Run, class Case, class... Settings>
  std::vector<Result> each(Run run, const std::vector<Case>& cases, Settings... settings) const {
    std::vector<Result> results(cases.size());
    detail::check_batch(run(handle(), cases.size(), cases.data(), settings..., results.data()));
    return results;
  }

  std::shared_ptr<const ferrolith_section> handle_;
};

}  // namespace v1
}  // namespace ferrolith
