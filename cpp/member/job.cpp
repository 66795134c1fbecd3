#include "member/job.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "member/cracks.hpp"
#include "member/path.hpp"
#include "member/tendons.hpp"

namespace ferrolith::member {
namespace {

Actions actions_of(const Bar& bar, const StageSpec& stage) {
  Actions actions{bar.statics.of(stage, bar.areas),
                  stage.shrinkage,
                  stage.warming_top,
                  stage.warming_bottom,
                  stage.prestrains,
                  {}};
  actions.jacked.resize(bar.branches);
  return actions;
}

// Slackens one jack until the tendon has drawn in by `set`. The draw-in grows as the force falls,
// so false position on that force ends. A tendon that goes slack first is beyond capacity.
Ending draw_in(Bar& bar, Newton& newton, const Tendon& tendon, const Tendon::Pull& pull,
               double set) {
  constexpr int kTrials = 100;
  const std::vector<double> before = bar.actions.jacked[tendon.branch];
  const double target = tendon.drawn(bar, pull) - set;
  double low = 0, high = pull.force, at_low = std::nan(""), at_high = set;
  for (int trial = 0; trial < kTrials; ++trial) {
    // Until it is bracketed the force falls by steps, so that the member is not needlessly
    // unloaded.
    const double share = std::isnan(at_low) ? 0
                         : trial % 4 == 3   ? 0.5
                                            : at_low / (at_low - at_high);
    const double force =
        std::isnan(at_low) ? std::fmax(high - 0.1 * pull.force, 0) : low + share * (high - low);
    bar.actions.jacked[tendon.branch] = Tendon::slackened(before, pull, force);
    if (newton.solve() != Solved::converged) break;
    const double left = tendon.drawn(bar, pull) - target;
    if (std::abs(left) <= 1e-8 * set + 1e-12 * bar.spec.length) return {};
    if (left > 0 && force == 0) return {Status::beyond_capacity, Limit::prestress};
    (left < 0 ? low : high) = force;
    (left < 0 ? at_low : at_high) = left;
  }
  return {Status::not_converged, Limit::none};
}

Ending lock_off(Bar& bar, Newton& newton, const Tendon& tendon, double set) {
  for (const Tendon::Pull& pull : tendon.pulls) {
    if (set == 0) continue;
    if (const Ending ending = draw_in(bar, newton, tendon, pull, set);
        ending.status != Status::converged)
      return ending;
  }
  for (PointAnchor& anchor : bar.anchors) {
    if (anchor.branch == tendon.branch && anchor.spec->stage == kAtLockOff) bar.activate(anchor);
  }
  // With nothing added, this checks the locked state and opens any crack that the loss has caused.
  StageSpec nothing;
  nothing.prestrains.resize(bar.branches);
  return apply(bar, newton, actions_of(bar, nothing));
}

void give_cracks(Bar& bar) {
  for (const double x : bar.spec.cracks) open_crack(bar, bar.mesh.cell_at(x), -1);
  if (bar.spec.analysis == Analysis::smeared && bar.spec.fct == 0)
    bar.state.concrete.assign(bar.mesh.cells(), Concrete::cracked);
}

template <class Use>
void for_each_case(const MemberJob& job, int threads, const std::function<void()>& check_interrupt,
                   Use use) {
  const auto fill = [](std::vector<double>& values, const std::vector<VaryingSlot>& varying,
                       std::size_t index) {
    for (const VaryingSlot& slot : varying) values.at(slot.slot) = slot.column.at(index);
  };
  const auto work = [&](Queue& queue) {
    std::vector<double> numbers = job.numbers;
    MemberSpec spec{};
    for (const VaryingModel& model : job.models) spec.models.push_back(*model.model);
    for (std::size_t begin = 0, end = 0; queue.next(begin, end);) {
      for (std::size_t index = begin; index < end; ++index) {
        fill(numbers, job.varying, index);
        for (std::size_t k = 0; k < job.models.size(); ++k)
          fill(spec.models[k].values, job.models[k].varying, index);
        read_member(numbers, spec);
        use(index, spec, queue);
      }
    }
  };
  run_batch(job.cases, 1, threads, work, check_interrupt);
}

}  // namespace

MemberResult solve_member(const MemberSpec& spec, Queue& queue) {
  Bar bar(spec, queue);
  Newton newton(bar);
  give_cracks(bar);
  std::vector<std::optional<Tendon>> tendons(bar.branches);
  MemberResult result;
  for (const StageSpec& stage : spec.stages) {
    bar.begin_stage(static_cast<int>(result.stages.size()));
    Actions actions = actions_of(bar, stage);
    for (const JackSpec& jack : stage.jacks)
      actions.jacked[jack.branch] = tendons[jack.branch].emplace(bar, jack).forces();
    const bool to_failure = spec.to_failure && &stage == &spec.stages.back();
    Ending ending = to_failure ? follow_to_failure(bar, newton, actions.forces, result.path)
                               : apply(bar, newton, actions);
    for (const LockOffSpec& lock : stage.lock_offs) {
      const std::optional<Tendon>& tendon = tendons[lock.branch];
      if (ending.status == Status::converged && tendon)
        ending = lock_off(bar, newton, *tendon, lock.set);
    }
    result.stages.push_back({ending.status, ending.mode, bar.factor});
    if (ending.status != Status::converged) break;
    report_state(bar, newton.balance, result.tables);
  }
  result.stages.resize(spec.stages.size(),
                       {result.stages.back().status, result.stages.back().mode, 0});
  return result;
}

std::size_t count_stations(const MemberJob& job, int threads,
                           const std::function<void()>& check_interrupt) {
  std::vector<std::size_t> counts(job.cases + 1);
  for_each_case(job, threads, check_interrupt,
                [&](std::size_t index, const MemberSpec& spec, Queue& queue) {
                  counts[index] = station_count(spec, queue);
                });
  return *std::max_element(counts.begin(), counts.end());
}

void run_members(const MemberJob& job, int threads,
                 const std::function<void(std::size_t, MemberResult&&)>& finish,
                 const std::function<void()>& check_interrupt) {
  for_each_case(job, threads, check_interrupt,
                [&](std::size_t index, const MemberSpec& spec, Queue& queue) {
                  finish(index, solve_member(spec, queue));
                });
}

}  // namespace ferrolith::member
