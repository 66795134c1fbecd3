#include <cstdint>
#include <stdexcept>
#include <string>

#include "bindings/bindings.hpp"

namespace ferrolith::bindings {

Column column_of(const Array& array, const Shape& shape, std::size_t items) {
  constexpr auto kSize = static_cast<py::ssize_t>(sizeof(double));
  if (reinterpret_cast<std::uintptr_t>(array.data()) % alignof(double) != 0)
    throw std::invalid_argument("an array is not aligned");
  py::ssize_t axis = array.ndim();
  const auto next_stride = [&](py::ssize_t extent) -> std::ptrdiff_t {
    --axis;
    if (axis < 0 || array.shape(axis) == 1) return 0;
    if (array.shape(axis) != extent || array.strides(axis) % kSize != 0)
      throw std::invalid_argument("an array does not fit the batch");
    return array.strides(axis) / kSize;
  };

  Column column;
  column.data = array.data();
  if (items > 0) column.item_stride = next_stride(static_cast<py::ssize_t>(items));
  for (auto extent = shape.rbegin(); extent != shape.rend(); ++extent) {
    const std::ptrdiff_t stride = next_stride(*extent);
    if (*extent == 1) continue;
    auto& axes = column.axes;
    if (!axes.empty() &&
        stride == axes.back().stride * static_cast<std::ptrdiff_t>(axes.back().extent)) {
      axes.back().extent *= *extent;
    } else {
      axes.push_back({static_cast<std::size_t>(*extent), stride});
    }
  }
  if (axis > 0) throw std::invalid_argument("an array has more axes than the batch");
  if (column.axes.size() == 1 && column.axes[0].stride == 0) column.axes.clear();
  return column;
}

std::vector<VaryingSlot> varying_slots(const std::vector<std::pair<std::size_t, Array>>& arrays,
                                       const Shape& shape) {
  std::vector<VaryingSlot> slots;
  slots.reserve(arrays.size());
  for (const auto& [slot, array] : arrays) slots.push_back({slot, column_of(array, shape)});
  return slots;
}

void check_signals() {
  const py::gil_scoped_acquire gil;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

void register_batch(py::module_& module) {
  std::vector<std::string> names;
  for (const Isa isa : available_isas()) names.emplace_back(name_of(isa));
  module.attr("available_isas") = py::tuple(py::cast(names));
  module.attr("isa") = name_of(active_isa());
  module.attr("lanes") = lanes_of(active_isa());
#if defined(__clang__)
  module.attr("compiler") = "Clang " __clang_version__;
#elif defined(__GNUC__)
  module.attr("compiler") = "GCC " __VERSION__;
#else
  module.attr("compiler") = "MSVC " PYBIND11_TOSTRING(_MSC_VER);
#endif
}

}  // namespace ferrolith::bindings
