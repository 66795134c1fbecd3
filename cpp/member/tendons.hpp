// The force along a tendon that is jacked, and after its wedges draw in.
#pragma once

#include <vector>

#include "member/bar.hpp"

namespace ferrolith::member {

class Tendon {
 public:
  Tendon(const Bar& bar, const JackSpec& jack);

  // A jack's hold on the tendon: as far as a passive anchor, or else the other end.
  struct Pull {
    double force;
    std::size_t near, far;         // nodes
    bool anchored;                 // at `far`
    std::vector<double> friction;  // a cell: exp(-mu (angle + wobble * length)); zero out of reach
  };

  std::size_t branch;
  std::vector<Pull> pulls;

  // In each cell, under the jacks.
  std::vector<double> forces() const;

  // The forces `before`, after a jack has slackened to `force`. Friction then acts the other way.
  static std::vector<double> slackened(std::vector<double> before, const Pull& pull, double force);

  // How far the tendon has been drawn out at a jack, from its far hold.
  double drawn(const Bar& bar, const Pull& pull) const;
};

}  // namespace ferrolith::member
