// What the binding files share.
#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <utility>
#include <vector>

#include "batch/column.hpp"
#include "batch/isa.hpp"

namespace ferrolith::bindings {

namespace py = pybind11;

using Array = py::array_t<double, py::array::forcecast>;
using Shape = std::vector<py::ssize_t>;

// `array` broadcast over `shape`, which it must fit; it must also outlive the column. With
// `items` above zero, the array has a further last axis of that length.
Column column_of(const Array& array, const Shape& shape, std::size_t items = 0);

std::vector<VaryingSlot> varying_slots(const std::vector<std::pair<std::size_t, Array>>& arrays,
                                       const Shape& shape);

// Raises a pending KeyboardInterrupt. For a thread that does not hold the GIL.
void check_signals();

void register_batch(py::module_& module);
void register_section(py::module_& module);
void register_member(py::module_& module);

}  // namespace ferrolith::bindings
