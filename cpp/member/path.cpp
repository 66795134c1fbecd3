#include "member/path.hpp"

#include <algorithm>
#include <cmath>

#include "member/failure.hpp"

namespace ferrolith::member {
namespace {

// The path ends when softening has taken the load this far under its peak,
constexpr double kSpent = 0.8;
// or when the deflection or the stretch is this share of the length.
constexpr double kTooFar = 0.1;
// The travel is followed to this share of itself at a limit, and at a peak.
constexpr double kResolution = 1e-5, kPeakResolution = 2e-3;
constexpr std::size_t kMostPoints = 20000;

class Follower {
 public:
  Follower(Bar& bar, Newton& newton)
      : bar_(bar),
        newton_(newton),
        origin_(newton.travel_of(last())),
        stepper_(
            bar, newton,
            [this](double travel) {
              const Solved solved = newton_.solve(origin_ + travel);
              bar_.factor = load();
              return solved;
            },
            0),
        peak_(stepper_.save()) {}

  Ending run(Table& path) {
    record();
    const Ending ending = follow();
    path = Table(kPathColumns + bar_.branches, rows_.size());
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      for (std::size_t column = 0; column < path.columns; ++column)
        path.at(column, row) = rows_[row][column];
    }
    bar_.state = peak_.state;
    bar_.factor = load();
    newton_.balance.update(bar_);
    return ending;
  }

 private:
  Bar& bar_;
  Newton& newton_;
  double origin_;
  Stepper stepper_;
  Stepper::Saved peak_;
  double peak_load_ = 0, highest_since_peak_ = 0;
  double extent_ = 0;  // the greater of the deflection and the stretch, over the length
  Limit after_peak_ = Limit::none;  // what first lowered the load from its peak
  Limit softening_ = Limit::none;   // what softened since that peak
  std::vector<std::vector<double>> rows_;

  std::size_t last() const { return bar_.unknown_forces.size() - 1; }
  double load() const { return bar_.state.multipliers.back(); }

  void record() {
    double deflection = 0, stretch = 0;
    for (const double w : deflections_of(bar_))
      deflection = std::abs(w) > std::abs(deflection) ? w : deflection;
    for (std::size_t cell = 0; cell < bar_.mesh.cells(); ++cell)
      stretch += bar_.mesh.length(cell) * bar_.state.u[cell].x;
    extent_ = std::max(std::abs(deflection), std::abs(stretch)) / bar_.spec.length;
    auto& row = rows_.emplace_back(std::vector<double>{
        load(), stepper_.at(), deflection, static_cast<double>(bar_.state.cracks.size())});
    row.resize(kPathColumns + bar_.branches);
    for (std::size_t at = 0; at < newton_.balance.forces.size(); ++at) {
      double& most = row[kPathColumns + at % bar_.branches];
      if (std::abs(newton_.balance.forces[at]) > std::abs(most)) most = newton_.balance.forces[at];
    }
    if (load() < peak_load_) return;
    peak_ = stepper_.save();
    peak_load_ = load();
    after_peak_ = softening_ = Limit::none;
  }

  // A tenth of the travel that would strain the linear concrete by the order of its cracking
  // strain.
  double first_step() const {
    double work = 0, strain = 0;
    for (std::size_t k = 0; k < bar_.segments.size(); ++k) {
      for (std::size_t cell = bar_.segments[k].first; cell < bar_.segments[k].last; ++cell) {
        const Slice& slice = bar_.slices[bar_.segments[k].slice_of(cell)];
        const Vec2 force = bar_.unknown_forces.back().segments[k].at(bar_.mesh.middle(cell) -
                                                                     bar_.mesh.marks[k]),
                   u = slice.flexibility * force;
        work += bar_.mesh.length(cell) * dot(force, u);
        strain = std::max(strain, std::abs(u.x) + std::abs(u.y) * slice.height() / 2);
      }
    }
    return 1e-4 * work / strain /
           std::pow(2.0, static_cast<double>(std::min<std::size_t>(last(), 4)));
  }

  // A crack that opens just before a limit does not make the failure its own.
  Ending named(Limit end) const {
    const bool by_crack = after_peak_ == Limit::cracking;
    if (after_peak_ == Limit::none ||
        (by_crack && load() > 0.9 * peak_load_ && softening_ == Limit::none)) {
      return end == Limit::large_strain || end == Limit::none
                 ? Ending{Status::invalid, Limit::large_strain}
                 : Ending{Status::converged, end};
    }
    const bool stood = bar_.state.cracks.size() > 3 || highest_since_peak_ > 0.9 * peak_load_;
    if (by_crack && stood)
      return {Status::converged, softening_ != Limit::none    ? softening_
                                 : end == Limit::large_strain ? Limit::cracking
                                                              : end};
    return {Status::converged, after_peak_};
  }

  Ending follow() {
    const double first = first_step(), growth = 1.0 / bar_.spec.steps;
    if (!(first > 0)) return {Status::invalid, Limit::none};
    double step = first * growth;
    while (rows_.size() < kMostPoints) {
      const Stepper::Saved before = stepper_.save();
      const double was = load(), scale = std::max(stepper_.at(), first);
      Ending ending = stepper_.advance(before.t + step, kResolution * scale);
      const bool fell = stepper_.at() > before.t && load() < was - 1e-6 * peak_load_;
      if (fell && was > 0.98 * peak_load_ && softening_ == Limit::none &&
          stepper_.at() - before.t > kPeakResolution * scale) {
        step = (stepper_.at() - before.t) / 3;
        stepper_.restore(before);
        continue;
      }
      if (stepper_.at() > before.t) record();
      if (load() < peak_load_) highest_since_peak_ = std::max(highest_since_peak_, load());
      if (fell && softening_ == Limit::none) softening_ = softening_since(bar_, before.state);
      if (after_peak_ == Limit::none) after_peak_ = softening_;

      if (ending.status == Status::converged && stepper_.crack_ratio() >= 1) {
        const bool at_peak = load() >= peak_load_;
        ending = stepper_.open_cracks();
        if (ending.status == Status::converged) record();
        if (at_peak && load() < peak_load_) {
          after_peak_ = Limit::cracking;
          highest_since_peak_ = 0;
        }
      }
      if (ending.status == Status::not_converged) return ending;
      if (ending.status == Status::beyond_capacity) return named(ending.mode);
      if (softening_ != Limit::none && load() < kSpent * peak_load_) return named(softening_);
      if (extent_ > kTooFar) return named(Limit::large_strain);
      step = std::min(2 * step, growth * scale);
    }
    return {Status::not_converged, Limit::none};
  }
};

}  // namespace

Ending follow_to_failure(Bar& bar, Newton& newton, const Forces& pattern, Table& path) {
  bar.unknown_forces.push_back(pattern);
  bar.state.multipliers.push_back(0);
  return Follower(bar, newton).run(path);
}

}  // namespace ferrolith::member
