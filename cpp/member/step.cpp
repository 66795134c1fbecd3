// With f a cell's flexibility, a a branch's lever and S the forces of each multiplier, a cell moves
// by du = f (S dX - unbalanced - sum of a dN), and a branch's slip grows by c dN - h a . du.

#include "member/step.hpp"

#include <algorithm>

#include "member/sweep.hpp"

namespace ferrolith::member {
namespace {

constexpr std::size_t kCellsBetweenPolls = 1 << 12;

// A cell, as both passes of the sweep see it.
template <std::size_t M, std::size_t S>
class CellView {
 public:
  decltype(room_for<Vec2, M>(0)) levers;
  decltype(room_for<Vec2, S>(0)) loads;
  decltype(room_for<char, M>(0)) present;
  decltype(room_for<double, M>(0)) jump_scales;
  Sym2 flexibility;
  double length = 0;

  CellView(const Bar& bar, const Balance& balance, const Buffer<Sym2>& flexibilities)
      : levers(room_for<Vec2, M>(bar.branches)),
        loads(room_for<Vec2, S>(1 + bar.unknown_forces.size())),
        present(room_for<char, M>(bar.branches)),
        jump_scales(room_for<double, M>(bar.branches)),
        bar_(bar),
        balance_(balance),
        flexibilities_(flexibilities) {
    for (std::size_t b = 0; b < levers.size(); ++b)
      jump_scales[b] = 1 / (bar.spec.branches[b].area * bar.laws[b].modulus);
  }

  [[gnu::always_inline]] void enter(std::size_t k) {
    k_ = k;
    const Segment& segment = bar_.segments[k];
    uniform_ = bar_.linear && !segment.tapered;
    for (std::size_t b = 0; b < levers.size(); ++b) {
      present[b] = segment.present[b];
      uniform_ &= !present[b] || segment.profiles[b]->level();
    }
    place(segment.first);
  }

  [[gnu::always_inline]] void look_at(std::size_t cell) {
    if (cell % kCellsBetweenPolls == kCellsBetweenPolls - 1) bar_.queue.poll();
    if (!uniform_) place(cell);
    length = bar_.mesh.length(cell);
    loads[0] = -1 * balance_.unbalanced[cell];
    for (std::size_t side = 1; side < loads.size(); ++side)
      loads[side] = bar_.unknown_forces[side - 1].segments[k_].at(bar_.mesh.middle(cell) -
                                                                  bar_.mesh.marks[k_]);
  }

 private:
  const Bar& bar_;
  const Balance& balance_;
  const Buffer<Sym2>& flexibilities_;
  std::size_t k_ = 0;
  bool uniform_ = false;

  [[gnu::always_inline]] void place(std::size_t cell) {
    const Segment& segment = bar_.segments[k_];
    for (std::size_t b = 0; b < levers.size(); ++b)
      levers[b] =
          present[b] ? position_of(*segment.profiles[b], bar_.mesh.middle(cell)).lever() : Vec2{};
    flexibility =
        bar_.linear ? bar_.slices[segment.slice_of(cell)].flexibility : flexibilities_[cell];
  }
};

template <std::size_t M, std::size_t S>
void go_forward(const Bar& bar, const Balance& balance, CellView<M, S> view, Sweep<M, S> sweep) {
  const std::size_t m = sweep.size(), cells = bar.mesh.cells();
  const double *springs = balance.springs.data(), *surplus = balance.surplus.data(),
               *compliances = balance.compliances.data();
  for (std::size_t k = 0; k < bar.segments.size(); ++k) {
    view.enter(k);
    for (std::size_t cell = bar.segments[k].first, last = bar.segments[k].last; cell < last;
         ++cell) {
      view.look_at(cell);
      for (std::size_t i = 0; i < m; ++i) {
        const Vec2 yielding = view.length * (view.flexibility * view.levers[i]);
        for (std::size_t j = 0; j < m; ++j) sweep.compliance(i, j) = dot(yielding, view.levers[j]);
        sweep.compliance(i, i) += view.present[i] ? compliances[cell * m + i] : view.jump_scales[i];
        for (std::size_t side = 0; side < sweep.sides(); ++side)
          sweep.gap(i, side) = -dot(yielding, view.loads[side]);
      }
      sweep.forward(cell, springs + cell * m, surplus + cell * m, view.present.data());
    }
  }
  // Beyond the last node lies a cell that holds no branch.
  for (std::size_t i = 0; i < m; ++i) {
    view.present[i] = false;
    for (std::size_t j = 0; j < m; ++j) sweep.compliance(i, j) = i == j ? view.jump_scales[i] : 0;
    for (std::size_t side = 0; side < sweep.sides(); ++side) sweep.gap(i, side) = 0;
  }
  sweep.forward(cells, springs + cells * m, surplus + cells * m, view.present.data());
}

// For one sum of the sides. Leaves its step, and adds each multiplier's travel to `travels`.
template <std::size_t M, std::size_t S>
void go_back(const Bar& bar, const Balance& balance, CellView<M, S> view, const Sweep<M, S>& sweep,
             const double* weights, Step& step, double* travels) {
  const std::size_t m = sweep.size(), cells = bar.mesh.cells();
  const double *springs = balance.springs.data(), *compliances = balance.compliances.data();
  auto found = room_for<double, M>(m), slips = found;
  sweep.back(cells, slips.data(), weights, found.data());
  for (std::size_t b = 0; b < m; ++b)
    step.slips[cells * m + b] = slips[b] =
        springs[cells * m + b] == kRigid ? 0 : -view.jump_scales[b] * found[b];
  for (std::size_t k = bar.segments.size(); k-- > 0;) {
    view.enter(k);
    for (std::size_t cell = bar.segments[k].last, first = bar.segments[k].first; cell-- > first;) {
      view.look_at(cell);
      sweep.back(cell, slips.data(), weights, found.data());
      Vec2 load;
      for (std::size_t side = 0; side < sweep.sides(); ++side)
        load += weights[side] * view.loads[side];
      for (std::size_t b = 0; b < m; ++b) load += -found[b] * view.levers[b];
      const Vec2 du = step.u[cell] = view.flexibility * load;
      for (std::size_t b = 0; b < m; ++b) {
        const double compliance = view.present[b] ? compliances[cell * m + b] : view.jump_scales[b];
        slips[b] = springs[cell * m + b] == kRigid
                       ? 0
                       : slips[b] - compliance * found[b] + dot(view.length * view.levers[b], du);
        step.slips[cell * m + b] = slips[b];
      }
      for (std::size_t side = 1; travels != nullptr && side < sweep.sides(); ++side)
        travels[side - 1] += view.length * dot(view.loads[side], du);
    }
  }
}

template <std::size_t M, std::size_t S>
void find_step_for(const Bar& bar, const Balance& balance, const Buffer<Sym2>& flexibilities,
                   const std::vector<double>& gaps, Step& step) {
  const std::size_t unknowns = gaps.size(), sides = 1 + unknowns, cells = bar.mesh.cells();
  const Sweep<M, S> sweep(bar.branches, sides, cells + 1, step.store);
  const CellView<M, S> view(bar, balance, flexibilities);
  go_forward(bar, balance, view, sweep);

  step.u.resize(cells);
  step.slips.resize((cells + 1) * bar.branches);
  std::vector<double> weights(sides), matrix(unknowns * unknowns), travels(unknowns);
  for (std::size_t side = 0; unknowns > 0 && side < sides; ++side) {
    weights.assign(sides, 0);
    weights[side] = 1;
    // The matrix is symmetric, so a side's travels are a row of it.
    double* row = side == 0 ? travels.data() : &matrix[(side - 1) * unknowns];
    go_back(bar, balance, view, sweep, weights.data(), step, row);
    for (std::size_t n = 0; side > 0 && n < unknowns; ++n)
      row[n] += bar.statics.support_work(bar.unknown_forces[side - 1].reactions,
                                         bar.unknown_forces[n].reactions);
  }
  step.multipliers.resize(unknowns);
  for (std::size_t n = 0; n < unknowns; ++n) step.multipliers[n] = gaps[n] - travels[n];
  solve_dense(matrix.data(), step.multipliers.data(), unknowns, 1);
  weights[0] = 1;
  std::copy(step.multipliers.begin(), step.multipliers.end(), weights.begin() + 1);
  go_back(bar, balance, view, sweep, weights.data(), step, nullptr);
}

}  // namespace

void find_step(const Bar& bar, const Balance& balance, const Buffer<Sym2>& flexibilities,
               const std::vector<double>& gaps, Step& step) {
  // The usual sizes are known to the compiler.
  constexpr decltype(&find_step) kUsual[2][3] = {
      {find_step_for<1, 1>, find_step_for<1, 2>, find_step_for<1, 3>},
      {find_step_for<2, 1>, find_step_for<2, 2>, find_step_for<2, 3>}};
  const bool usual = bar.branches >= 1 && bar.branches <= 2 && gaps.size() <= 2;
  (usual ? kUsual[bar.branches - 1][gaps.size()] : find_step_for<0, 0>)(bar, balance, flexibilities,
                                                                        gaps, step);
}

}  // namespace ferrolith::member
