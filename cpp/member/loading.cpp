#include "member/loading.hpp"

#include <algorithm>
#include <cmath>

#include "member/cracks.hpp"
#include "member/failure.hpp"

namespace ferrolith::member {
namespace {

// A crack opens within this much over the strength, and a limit is met within this much under it.
constexpr double kCrackBand = 1e-3, kLimitBand = 1e-4;

}  // namespace

Stepper::Stepper(Bar& bar, Newton& newton, std::function<Solved(double)> place, double start)
    : bar_(bar), newton_(newton), place_(std::move(place)), t_(start) {
  if (bar.stage == 0 && bar.linear) return;  // nothing has moved yet
  newton.balance.update(bar);
  read();
}

void Stepper::read() {
  margin_ = margin_of(bar_, newton_.balance);
  ratios_ = crack_ratios(bar_, newton_.balance);
}

double Stepper::crack_ratio() const {
  return ratios_.empty() ? 0 : *std::max_element(ratios_.begin(), ratios_.end());
}

void Stepper::restore(const Saved& saved) {
  bar_.state = saved.state;
  earlier_.reset();
  place_(t_ = saved.t);
  read();
}

// The share of the last step at which the first event came, by interpolation; 1 if none did.
double Stepper::share_to_event(const Margin& before, const std::vector<double>& ratios) const {
  double share = 1;
  if (margin_.ratio > 1)
    share = (1 - kLimitBand / 2 - before.ratio) / (margin_.ratio - before.ratio);
  // Of smeared cracks only the first is waited for: the load may peak there.
  const auto& concrete = bar_.state.concrete;
  if (bar_.spec.analysis == Analysis::smeared &&
      std::count(concrete.begin(), concrete.end(), Concrete::cracked) > 0)
    return share;
  for (std::size_t cell = 0; cell < ratios.size(); ++cell) {
    if (ratios_[cell] > 1 + kCrackBand)
      share = std::min(share, (1 + kCrackBand / 2 - ratios[cell]) / (ratios_[cell] - ratios[cell]));
  }
  return share;
}

// `far` is a t that passed an event or found no state. Each trial after the first lies between the
// present t and it, and every third one bisects, so this ends.
Ending Stepper::advance(double goal, double resolution) {
  double far = goal, next = goal;
  for (int trial = 1;; ++trial) {
    // A linear solve that fails is not tried again, and need not be undone.
    const bool once = bar_.linear && trial == 1 && t_ == 0 && bar_.stage == 0;
    State before = once ? State{} : bar_.state;
    const Margin margin = margin_;
    const std::vector<double> ratios = ratios_;
    const Solved solved = place_(next);
    const bool closed = next - t_ <= resolution;
    if (solved == Solved::converged) read();
    const double share = solved == Solved::converged ? share_to_event(margin, ratios) : 0.5;

    if (solved == Solved::converged && (share >= 1 || (closed && margin_.ratio <= 1))) {
      t_ = next;
      if (!bar_.linear) earlier_ = std::move(before);
      if (margin_.ratio >= 1 - kLimitBand) return {Status::beyond_capacity, margin_.mode};
      if (next == goal || crack_ratio() >= 1) return {};
      // The far end may have failed only for being tried from afar.
      next = far - t_ <= resolution ? goal : trial % 3 == 0 ? (t_ + far) / 2 : far;
      if (next == goal) far = goal;
      continue;
    }
    const Limit mode = solved == Solved::converged ? margin_.mode
                       : solved == Solved::escaped ? margin_of(bar_, newton_.balance).mode
                                                   : Limit::none;
    Limit softening = closed && solved != Solved::stalled && !bar_.linear
                          ? softening_since(bar_, before)
                          : Limit::none;
    if (once) {
      std::fill(bar_.state.u.begin(), bar_.state.u.end(), Vec2{});
      std::fill(bar_.state.slips.begin(), bar_.state.slips.end(), 0.0);
      std::fill(bar_.state.multipliers.begin(), bar_.state.multipliers.end(), 0.0);
    } else {
      bar_.state = before;
    }
    margin_ = margin;
    ratios_ = ratios;
    if (closed) {
      place_(t_);
      if (solved == Solved::stalled) return {Status::not_converged, Limit::none};
      // A snap is named for what set it off. Crushing tears bond away as it goes, so it is looked
      // for in the last step toward the snap.
      if (softening != Limit::none && earlier_ &&
          softening_since(bar_, *earlier_) == Limit::crushing)
        softening = Limit::crushing;
      return {Status::beyond_capacity,
              margin.ratio < 0.99 && softening != Limit::none ? softening : mode};
    }
    far = next;
    next = t_ + std::max((trial % 3 == 0 ? 0.5 : std::clamp(share, 0.02, 0.999)) * (far - t_),
                         0.99 * resolution);
  }
}

Ending Stepper::open_cracks() {
  while (crack_ratio() >= 1) {
    const Saved before = save();
    earlier_.reset();
    if (bar_.spec.analysis == Analysis::discrete) {
      open_crack(bar_, std::max_element(ratios_.begin(), ratios_.end()) - ratios_.begin(),
                 bar_.stage);
    }
    for (std::size_t cell = 0; bar_.spec.analysis == Analysis::smeared && cell < ratios_.size();
         ++cell) {
      if (ratios_[cell] >= 1) open_crack(bar_, cell, bar_.stage);
    }
    const Solved solved = place_(t_);
    if (solved == Solved::converged) read();
    if (solved == Solved::converged && margin_.ratio <= 1) continue;
    // A member that was far from any limit broke by cracking; otherwise the crack only tipped it.
    const Limit after = solved == Solved::converged ? margin_.mode : Limit::cracking;
    restore(before);
    if (solved == Solved::stalled) return {Status::not_converged, Limit::none};
    return {Status::beyond_capacity,
            after == Limit::large_strain || margin_.ratio < 0.3 ? Limit::cracking : after};
  }
  return {};
}

Ending apply(Bar& bar, Newton& newton, const Actions& actions) {
  constexpr double kResolution = 1e-5;
  const Actions base = bar.actions;
  const auto place = [&](double share) {
    bar.actions = base;
    bar.actions.add(bar.factor = share, actions);
    return newton.solve();
  };
  Stepper stepper(bar, newton, place, 0);
  const double step = bar.linear ? 1 : 1.0 / bar.spec.steps;
  while (stepper.at() < 1) {
    const double goal = stepper.at() + step;
    Ending ending = stepper.advance(goal > 1 - 0.01 * step ? 1 : goal, kResolution);
    if (ending.status == Status::beyond_capacity && stepper.at() == 1) ending = {};
    if (ending.status == Status::converged) ending = stepper.open_cracks();
    if (ending.status != Status::converged) return ending;
  }
  return {};
}

}  // namespace ferrolith::member
