#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>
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

// One table of every case, as an array of (columns, cases, rows).
class Packed {
 public:
  Packed(size_t columns, size_t cases, size_t rows)
      : array(std::vector<size_t>{columns, cases, rows}),
        data_(array.mutable_data()),
        columns_(columns),
        cases_(cases),
        rows_(rows) {}

  py::array_t<double> array;

  // Takes the table's rows, and frees it. The rest is NaN, or the last row if `repeat`.
  void take(size_t index, Table* table, bool repeat) const {
    const size_t own = table != nullptr ? table->rows : 0;
    if (own > rows_) throw std::logic_error("a table is longer than was counted");
    for (size_t column = 0; column < columns_; ++column) {
      double* out = data_ + (column * cases_ + index) * rows_;
      if (own > 0) std::copy_n(&table->at(column, 0), own, out);
      std::fill(out + own, out + rows_, repeat && own > 0 ? out[own - 1] : std::nan(""));
    }
    if (table != nullptr) *table = {};
  }

 private:
  double* data_;
  size_t columns_, cases_, rows_;
};

Table* table_of(MemberResult& result, size_t stage, size_t kind) {
  const size_t at = stage * member::kTableKinds + kind;
  return at < result.tables.size() ? &result.tables[at] : nullptr;
}

// A single case's table becomes the array itself.
template <class Find>
py::array packed(std::vector<MemberResult>& results, size_t columns, Find find) {
  size_t rows = 0;
  for (MemberResult& result : results) {
    if (const Table* table = find(result)) rows = std::max(rows, table->rows);
  }
  if (results.size() == 1 && rows > 0) {
    auto values = std::make_unique<Buffer<double>>(std::move(find(results[0])->values));
    const py::capsule owner(values.get(),
                            [](void* held) { delete static_cast<Buffer<double>*>(held); });
    return py::array_t<double>(std::vector<size_t>{columns, 1, rows}, values.release()->data(),
                               owner);
  }
  const Packed all(columns, results.size(), rows);
  for (size_t index = 0; index < results.size(); ++index)
    all.take(index, find(results[index]), false);
  return all.array;
}

// `check_size(stations)` may refuse a batch by raising, before its memory is taken.
py::tuple solve_members(std::vector<double> numbers, const Varying& varying,
                        const std::vector<std::pair<const Model*, Varying>>& models,
                        const Shape& shape, size_t branches, size_t stages, int threads,
                        const py::function& check_size) {
  member::MemberJob job{1, std::move(numbers), {}, {}};
  for (const py::ssize_t extent : shape) job.cases *= static_cast<size_t>(extent);
  if (job.cases > 0) {
    job.varying = varying_slots(varying, shape);
    for (const auto& [model, own] : models)
      job.models.push_back({model, varying_slots(own, shape)});
  }
  std::vector<Packed> stations;  // of a batch: the bulk of it, so each case is put there at once
  if (job.cases > 1) {
    const size_t rows = [&] {
      const py::gil_scoped_release released;
      return member::count_stations(job, threads, check_signals);
    }();
    check_size(rows);
    for (size_t stage = 0; stage < stages; ++stage)
      stations.emplace_back(columns_of(member::kStations, branches), job.cases, rows);
  }
  std::vector<MemberResult> results(job.cases);
  {
    const py::gil_scoped_release released;
    const auto finish = [&](size_t index, MemberResult&& result) {
      for (size_t stage = 0; stage < stations.size(); ++stage)
        stations[stage].take(index, table_of(result, stage, member::kStations), true);
      results[index] = std::move(result);
    };
    member::run_members(job, threads, finish, check_signals);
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
      const auto find = [&](MemberResult& result) { return table_of(result, stage, kind); };
      const bool done = kind == member::kStations && !stations.empty();
      tables.append(done ? py::array(stations[stage].array)
                         : packed(results, columns_of(member::TableKind(kind), branches), find));
    }
  }
  return py::make_tuple(
      endings, tables,
      packed(results, member::kPathColumns + branches, [](MemberResult& r) { return &r.path; }));
}

}  // namespace

void register_member(py::module_& module) {
  module.def("solve_members", &solve_members, py::arg("numbers"), py::arg("varying"),
             py::arg("models"), py::arg("shape"), py::arg("branches"), py::arg("stages"),
             py::arg("threads"), py::arg("check_size"));
}

}  // namespace ferrolith::bindings
