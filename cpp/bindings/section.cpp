#include <pybind11/native_enum.h>

#include <stdexcept>
#include <tuple>
#include <utility>
#include <variant>

#include "bindings/bindings.hpp"
#include "section/job.hpp"

namespace ferrolith::bindings {
namespace {

using std::size_t;
// A float is taken as it is, which spares a single case the making of arrays.
using Input = std::variant<py::float_, Array>;
using PartTuple =
    std::tuple<size_t, bool, bool, bool, size_t, std::vector<std::pair<int, size_t>>,
               std::vector<std::tuple<size_t, size_t, bool>>, std::vector<std::pair<size_t, bool>>,
               std::vector<std::pair<size_t, size_t>>>;

Model make_model(std::vector<double> values, const std::vector<PartTuple>& parts) {
  Model model{std::move(values), {}};
  for (const auto& [slot, concrete, region, shrinks, law, pieces, polygons, circles, points] :
       parts) {
    PartSpec& part =
        model.parts.emplace_back(PartSpec{slot, {law, {}}, concrete, region, shrinks, {}, {}, {}});
    for (const auto& [kind, at] : pieces)
      part.law.pieces.push_back({static_cast<PieceKind>(kind), at});
    for (const auto& [at, vertices, hole] : polygons) part.polygons.push_back({at, vertices, hole});
    for (const auto& [at, hole] : circles) part.circles.push_back({at, hole});
    for (const auto& [at, count] : points) part.points.push_back({at, count});
  }
  check_model(model);
  return model;
}

py::tuple run(const Model& model, Task task, const Shape& shape,
              const std::vector<std::pair<size_t, Array>>& varying,
              const std::vector<Input>& inputs, size_t items, bool restrained,
              const std::vector<std::pair<size_t, size_t>>& sized, int threads) {
  Job job;
  job.task = task;
  job.model = &model;
  job.items = items;
  job.restrained = restrained;
  for (const auto& [slot, group] : sized) job.sized.push_back({slot, group});
  const Layout layout = layout_of(job);

  const auto shaped = [&](std::initializer_list<py::ssize_t> first, size_t last) {
    Shape whole;
    whole.reserve(shape.size() + 2);
    whole.assign(first);
    whole.insert(whole.end(), shape.begin(), shape.end());
    whole.push_back(static_cast<py::ssize_t>(last));
    return whole;
  };
  py::array_t<double> states(shaped({kStateFields}, layout.states)),
      numbers(shaped({}, layout.numbers));
  py::array_t<std::uint8_t> codes(shaped({2}, layout.states));
  job.states = states.mutable_data();
  job.codes = codes.mutable_data();
  job.numbers = numbers.mutable_data();
  job.cases = items > 0 ? 1 : 0;
  for (const py::ssize_t extent : shape) job.cases *= static_cast<size_t>(extent);

  if (job.cases > 0) {
    job.varying = varying_slots(varying, shape);
    std::vector<double> floats(inputs.size());
    job.inputs.resize(inputs.size());
    for (size_t k = 0; k < inputs.size(); ++k) {
      if (const auto* number = std::get_if<py::float_>(&inputs[k])) {
        floats[k] = *number;
        job.inputs[k].data = &floats[k];
      } else {
        job.inputs[k] = column_of(std::get<Array>(inputs[k]), shape,
                                  k + layout.lists >= layout.inputs ? items : 0);
      }
    }
    const py::gil_scoped_release released;
    run_job(job, active_isa(), threads, check_signals);
  }
  return py::make_tuple(states, codes, numbers);
}

}  // namespace

void register_section(py::module_& module) {
  py::native_enum<Task>(module, "Task", "enum.Enum")
      .value("forces", Task::forces)
      .value("solve", Task::solve)
      .value("at_curvature", Task::at_curvature)
      .value("capacity", Task::capacity)
      .value("eccentric_capacity", Task::eccentric_capacity)
      .value("ray", Task::ray)
      .value("utilisation_at_N", Task::utilisation_at_N)
      .value("curve", Task::curve)
      .value("curve_keys", Task::curve_keys)
      .value("eccentric_curve", Task::eccentric_curve)
      .value("eccentric_keys", Task::eccentric_keys)
      .value("axial_limits", Task::axial_limits)
      .value("axial_tips", Task::axial_tips)
      .value("diagram_keys", Task::diagram_keys)
      .value("contour", Task::contour)
      .value("face_reaches", Task::face_reaches)
      .value("sizing", Task::sizing)
      .value("faces", Task::faces)
      .value("tangent", Task::tangent)
      .value("secant", Task::secant)
      .value("stress", Task::stress)
      .finalize();
  py::class_<Model>(module, "Model", py::is_final())
      .def(py::init(&make_model), py::arg("values"), py::arg("parts"))
      .def("run", &run, py::arg("task"), py::arg("shape"), py::arg("varying"), py::arg("inputs"),
           py::arg("items"), py::arg("restrained"), py::arg("sized"), py::arg("threads"));
}

}  // namespace ferrolith::bindings
