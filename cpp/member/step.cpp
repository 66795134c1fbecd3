// With f a cell's flexibility, a a branch's lever and S the forces of each multiplier, a cell moves
// by du = f (S dX - unbalanced - sum of a dN), and a branch's slip grows by c dN - h a . du.

#include "member/step.hpp"

#include <algorithm>

#include "member/sweep.hpp"

namespace ferrolith::member {
namespace {

// A cell, as both passes of the sweep see it.
template <std::size_t M, std::size_t S>
class CellView {
 public:
  struct Branch {
    bool present = false;
    Vec2 lever, yielding;   // the strains that a unit force on that lever causes
    double give = 0;        // with its initial modulus, for a unit length
    double compliance = 0;  // where it is absent, the scale of its jump
  };
  decltype(room_for<Branch, M>(0)) branches;
  decltype(room_for<Vec2, S>(0)) loads;
  Sym2 flexibility;
  double length = 0;

  CellView(const Bar& bar, const Balance& balance, const Buffer<Sym2>& flexibilities)
      : branches(room_for<Branch, M>(bar.branches)),
        loads(room_for<Vec2, S>(1 + bar.unknown_forces.size())),
        bar_(bar),
        balance_(balance),
        flexibilities_(flexibilities) {
    for (std::size_t b = 0; b < branches.size(); ++b) branches[b].give = 1 / bar.axial_stiffness(b);
  }

  // Calls use(cell, present) on looking at each cell of segment k; present(b) is as in `branches`.
  template <bool Backward, class Use>
  FERROLITH_INLINE void walk(std::size_t k, Use use) {
    const Segment& segment = bar_.segments[k];
    const double* x = bar_.mesh.x.data();
    const Vec2* unbalanced = balance_.unbalanced.data();
    const auto look_at = [&](std::size_t cell) FERROLITH_INLINE_LAMBDA {
      length = x[cell + 1] - x[cell];
      loads[0] = -1 * unbalanced[cell];
      for (std::size_t side = 1; side < loads.size(); ++side)
        loads[side] = bar_.unknown_forces[side - 1].segments[k].at(bar_.mesh.middle(cell) -
                                                                   bar_.mesh.marks[k]);
    };
    bool alike = bar_.linear && !segment.tapered;  // the cells differ only in length and loads
    for (std::size_t b = 0; b < branches.size(); ++b)
      alike &= segment.present[b] && segment.profiles[b]->level();
    if (alike) {
      place(segment, segment.first);
      in_runs<Backward>(bar_.queue, segment.first, segment.last,
                        [&](std::size_t cell) FERROLITH_INLINE_LAMBDA {
                          look_at(cell);
                          for (Branch& branch : branches) branch.compliance = length * branch.give;
                          use(cell, [](std::size_t) { return true; });
                        });
    } else {
      in_runs<Backward>(bar_.queue, segment.first, segment.last,
                        [&](std::size_t cell) FERROLITH_INLINE_LAMBDA {
                          look_at(cell);
                          place(segment, cell);
                          use(cell, [&](std::size_t b) { return branches[b].present; });
                        });
    }
  }

 private:
  const Bar& bar_;
  const Balance& balance_;
  const Buffer<Sym2>& flexibilities_;

  FERROLITH_INLINE void place(const Segment& segment, std::size_t cell) {
    flexibility =
        bar_.linear ? bar_.slices[segment.slice_of(cell)].flexibility : flexibilities_[cell];
    for (std::size_t b = 0; b < branches.size(); ++b) {
      Branch& branch = branches[b];
      if (!segment.present[b]) {
        branch = {false, {}, {}, branch.give, branch.give};
        continue;
      }
      const Position at = position_of(*segment.profiles[b], bar_.mesh.middle(cell));
      branch = {true, at.lever(), flexibility * at.lever(), branch.give,
                bar_.linear ? length * branch.give / at.cos
                            : balance_.compliances[cell * branches.size() + b]};
    }
  }
};

template <std::size_t M, std::size_t S>
void go_forward(const Bar& bar, const Balance& balance, const CellView<M, S>& first_view,
                const Sweep<M, S>& start) {
  // Copies of its own, which the compiler can keep in registers.
  CellView<M, S> view = first_view;
  Sweep<M, S> sweep = start;
  const std::size_t m = sweep.size(), cells = bar.mesh.cells();
  const double *springs = balance.springs.data(), *surplus = balance.surplus.data();
  const auto pass = [&](std::size_t cell, auto present) FERROLITH_INLINE_LAMBDA {
    for (std::size_t i = 0; i < m; ++i) {
      const Vec2 yielding = view.branches[i].yielding;
      for (std::size_t j = 0; j < m; ++j)
        sweep.compliance(i, j) = view.length * dot(yielding, view.branches[j].lever);
      sweep.compliance(i, i) += view.branches[i].compliance;
      for (std::size_t side = 0; side < sweep.sides(); ++side)
        sweep.gap(i, side) = -view.length * dot(yielding, view.loads[side]);
    }
    sweep.forward(cell, springs + cell * m, surplus + cell * m, present);
  };
  for (std::size_t k = 0; k < bar.segments.size(); ++k) view.template walk<false>(k, pass);

  // Beyond the last node lies a cell that holds no branch.
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = 0; j < m; ++j) sweep.compliance(i, j) = i == j ? view.branches[i].give : 0;
    for (std::size_t side = 0; side < sweep.sides(); ++side) sweep.gap(i, side) = 0;
  }
  sweep.forward(cells, springs + cells * m, surplus + cells * m, [](std::size_t) { return false; });
}

// For one sum of the sides: calls on_cell(cell, view, du) and on_slip(index, change).
template <std::size_t M, std::size_t S, class OnCell, class OnSlip>
void go_back(const Bar& bar, const Balance& balance, const CellView<M, S>& first_view,
             const Sweep<M, S>& sweep, const decltype(room_for<double, S>(0)) weights,
             OnCell on_cell, OnSlip on_slip) {
  CellView<M, S> view = first_view;
  const std::size_t m = sweep.size(), cells = bar.mesh.cells();
  const double* springs = balance.springs.data();
  auto found = room_for<double, M>(m), slips = found;
  sweep.back(cells, slips.data(), weights.data(), found.data());
  for (std::size_t b = 0; b < m; ++b) {
    slips[b] = springs[cells * m + b] == kRigid ? 0 : -view.branches[b].give * found[b];
    on_slip(cells * m + b, slips[b]);
  }
  const auto pass = [&](std::size_t cell, auto) FERROLITH_INLINE_LAMBDA {
    sweep.back(cell, slips.data(), weights.data(), found.data());
    Vec2 load = weights[0] * view.loads[0];
    for (std::size_t side = 1; side < sweep.sides(); ++side)
      load += weights[side] * view.loads[side];
    for (std::size_t b = 0; b < m; ++b) load = load - found[b] * view.branches[b].lever;
    const Vec2 du = view.flexibility * load;
    on_cell(cell, view, du);
    for (std::size_t b = 0; b < m; ++b) {
      const auto& branch = view.branches[b];
      slips[b] = springs[cell * m + b] == kRigid ? 0
                                                 : slips[b] - branch.compliance * found[b] +
                                                       dot(view.length * branch.lever, du);
      on_slip(cell * m + b, slips[b]);
    }
  };
  for (std::size_t k = bar.segments.size(); k-- > 0;) view.template walk<true>(k, pass);
}

template <std::size_t M, std::size_t S>
void find_step_for(const Bar& bar, const Balance& balance, const Buffer<Sym2>& flexibilities,
                   const std::vector<double>& gaps, Step& step, State* onto) {
  const std::size_t unknowns = gaps.size(), sides = 1 + unknowns, cells = bar.mesh.cells();
  const Sweep<M, S> sweep(bar.branches, sides, cells + 1, step.store);
  const CellView<M, S> view(bar, balance, flexibilities);
  go_forward(bar, balance, view, sweep);

  auto weights = room_for<double, S>(sides);
  std::vector<double> matrix(unknowns * unknowns), travels(unknowns);
  for (std::size_t side = 0; unknowns > 0 && side < sides; ++side) {
    std::fill(weights.begin(), weights.end(), 0);
    weights[side] = 1;
    // The matrix is symmetric, so a side's travels are a row of it.
    double* row = side == 0 ? travels.data() : &matrix[(side - 1) * unknowns];
    const auto add_travels = [row](std::size_t, const CellView<M, S>& at, Vec2 du) {
      for (std::size_t n = 1; n < at.loads.size(); ++n)
        row[n - 1] += at.length * dot(at.loads[n], du);
    };
    go_back(bar, balance, view, sweep, weights, add_travels, [](std::size_t, double) {});
    for (std::size_t n = 0; side > 0 && n < unknowns; ++n)
      row[n] += bar.statics.support_work(bar.unknown_forces[side - 1].reactions,
                                         bar.unknown_forces[n].reactions);
  }
  step.multipliers.resize(unknowns);
  for (std::size_t n = 0; n < unknowns; ++n) step.multipliers[n] = gaps[n] - travels[n];
  solve_dense(matrix.data(), step.multipliers.data(), unknowns, 1);
  weights[0] = 1;
  for (std::size_t n = 1; n < weights.size(); ++n) weights[n] = step.multipliers[n - 1];

  if (onto == nullptr) {
    step.u.assign(cells, {});
    step.slips.assign((cells + 1) * bar.branches, 0);
  }
  Vec2* u = (onto != nullptr ? onto->u : step.u).data();
  double* slips = (onto != nullptr ? onto->slips : step.slips).data();
  go_back(
      bar, balance, view, sweep, weights,
      [u](std::size_t cell, const CellView<M, S>&, Vec2 du) { u[cell] += du; },
      [slips](std::size_t at, double change) { slips[at] += change; });
  for (std::size_t n = 0; onto != nullptr && n < unknowns; ++n)
    onto->multipliers[n] += step.multipliers[n];
}

}  // namespace

void find_step(const Bar& bar, const Balance& balance, const Buffer<Sym2>& flexibilities,
               const std::vector<double>& gaps, Step& step, State* onto) {
  // The usual sizes are known to the compiler.
  constexpr decltype(&find_step) kUsual[2][3] = {
      {find_step_for<1, 1>, find_step_for<1, 2>, find_step_for<1, 3>},
      {find_step_for<2, 1>, find_step_for<2, 2>, find_step_for<2, 3>}};
  const bool usual = bar.branches >= 1 && bar.branches <= 2 && gaps.size() <= 2;
  (usual ? kUsual[bar.branches - 1][gaps.size()] : find_step_for<0, 0>)(bar, balance, flexibilities,
                                                                        gaps, step, onto);
}

}  // namespace ferrolith::member
