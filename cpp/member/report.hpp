// A state of the bar as tables of numbers.
#pragma once

#include <cstddef>
#include <vector>

#include "member/balance.hpp"

namespace ferrolith::member {

struct Table {
  std::size_t columns = 0, rows = 0;
  Buffer<double> values;  // column after column; a new table's are not set

  Table() = default;
  Table(std::size_t width, std::size_t height)
      : columns(width), rows(height), values(width * height) {}

  double& at(std::size_t column, std::size_t row) { return values[column * rows + row]; }
};

// The tables of one state, in order, and their columns.
enum TableKind : std::size_t {
  // x, N, V, M, deflection, curvature, the concrete's strain at the top and at the bottom, the
  // height, 1 if cracked; then the force, the slip and the bond force a length of each branch.
  kStations,
  // x, the stage and load factor at which it opened, its height, its width at the face, the side
  // of that face (+1 top, -1 bottom); then its width at each branch, and each branch's force;
  // then its rotation, and the strain in it at the top and at the bottom.
  kCracks,
  kReactions,  // a support: force, couple, axial force
  kAnchors,    // an anchor, branch after branch: force
  kTableKinds,
};

std::size_t columns_of(TableKind kind, std::size_t branches);

void report_state(Bar& bar, const Balance& balance, std::vector<Table>& tables);

// The deflection at each node.
Buffer<double> deflections_of(const Bar& bar);

}  // namespace ferrolith::member
