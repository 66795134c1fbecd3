// Raises a load step by step, stopping at each crack and at failure.
#pragma once

#include <functional>
#include <optional>

#include "member/newton.hpp"

namespace ferrolith::member {

struct Ending {
  Status status = Status::converged;
  Limit mode = Limit::none;
};

// Moves the bar along one parameter: the share of some actions, or the travel of a load.
class Stepper {
 public:
  // `place(t)` sets what depends on t and solves.
  Stepper(Bar& bar, Newton& newton, std::function<Solved(double)> place, double start);

  double at() const { return t_; }
  double margin() const { return margin_.ratio; }
  Limit nearest() const { return margin_.mode; }
  double crack_ratio() const;

  // Goes toward `goal`, stopping short where a crack is due or something fails. `resolution` is the
  // least step worth taking. If that finds no state, the bar stays as it was.
  Ending advance(double goal, double resolution);

  // Opens the cracks that are due, one after another, at the present t.
  Ending open_cracks();

  struct Saved {
    State state;
    double t;
  };
  Saved save() const { return {bar_.state, t_}; }
  void restore(const Saved& saved);

 private:
  Bar& bar_;
  Newton& newton_;
  std::function<Solved(double)> place_;
  double t_;
  std::optional<State> earlier_;  // before the last step, unless a crack has opened since
  Margin margin_;
  std::vector<double> ratios_;

  void read();
  double share_to_event(const Margin& before, const std::vector<double>& ratios) const;
};

// Adds `actions` to those on the bar. On failure, `bar.factor` is the share that was carried.
Ending apply(Bar& bar, Newton& newton, const Actions& actions);

}  // namespace ferrolith::member
