#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "bindings/bindings.hpp"
#include "member/job.hpp"
#include "member/path.hpp"

namespace ferrolith::bindings {
namespace {

using member::MemberResult;
using member::Table;
using std::size_t;
using Varying = std::vector<std::pair<size_t, Array>>;

// One table of every case, as an array of (columns, cases, rows). A case with fewer rows is filled
// with NaN, or with its last row if `repeat`. Each case's own memory is given up on the way.
template <class Find>
py::array packed(std::vector<MemberResult>& results, size_t columns, bool repeat, Find find) {
  size_t rows = 0;
  for (MemberResult& result : results) {
    if (const Table* table = find(result)) rows = std::max(rows, table->rows);
  }
  const std::vector<size_t> shape{columns, results.size(), rows};
  if (results.size() == 1 && rows > 0) {
    auto values = std::make_unique<std::vector<double>>(std::move(find(results[0])->values));
    const py::capsule owner(values.get(),
                            [](void* held) { delete static_cast<std::vector<double>*>(held); });
    return py::array_t<double>(shape, values.release()->data(), owner);
  }
  py::array_t<double> array(shape);
  double* data = array.mutable_data();
  const py::gil_scoped_release released;
  for (size_t index = 0; index < results.size(); ++index) {
    Table* table = find(results[index]);
    const size_t own = table != nullptr ? table->rows : 0;
    for (size_t column = 0; column < columns; ++column) {
      double* out = data + (column * results.size() + index) * rows;
      if (own > 0) std::copy_n(&table->at(column, 0), own, out);
      std::fill(out + own, out + rows, repeat && own > 0 ? out[own - 1] : std::nan(""));
    }
    if (table != nullptr) *table = {};
  }
  return array;
}

py::tuple solve_members(std::vector<double> numbers, const Varying& varying,
                        const std::vector<std::pair<const Model*, Varying>>& models,
                        const Shape& shape, size_t branches, size_t stages, int threads) {
  member::MemberJob job{1, std::move(numbers), {}, {}};
  for (const py::ssize_t extent : shape) job.cases *= static_cast<size_t>(extent);
  std::vector<MemberResult> results;
  if (job.cases > 0) {
    job.varying = varying_slots(varying, shape);
    for (const auto& [model, own] : models)
      job.models.push_back({model, varying_slots(own, shape)});
    const py::gil_scoped_release released;
    results = member::run_members(job, threads, check_signals);
  }

  py::array_t<double> endings(std::vector<size_t>{stages, 3, job.cases});
  py::list tables;
  for (size_t stage = 0; stage < stages; ++stage) {
    for (size_t index = 0; index < job.cases; ++index) {
      const member::StageResult& ending = results[index].stages.at(stage);
      endings.mutable_at(stage, 0, index) = static_cast<double>(ending.status);
      endings.mutable_at(stage, 1, index) = static_cast<double>(ending.mode);
      endings.mutable_at(stage, 2, index) = ending.factor;
    }
    for (size_t kind = 0; kind < member::kTableKinds; ++kind) {
      const size_t at = stage * member::kTableKinds + kind;
      tables.append(
          packed(results, columns_of(member::TableKind(kind), branches), kind == member::kStations,
                 [&](MemberResult& r) { return at < r.tables.size() ? &r.tables[at] : nullptr; }));
    }
  }
  return py::make_tuple(endings, tables,
                        packed(results, member::kPathColumns + branches, false,
                               [](MemberResult& r) { return &r.path; }));
}

}  // namespace

void register_member(py::module_& module) {
  module.def("solve_members", &solve_members, py::arg("numbers"), py::arg("varying"),
             py::arg("models"), py::arg("shape"), py::arg("branches"), py::arg("stages"),
             py::arg("threads"));
}

}  // namespace ferrolith::bindings
