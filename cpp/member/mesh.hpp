// Nodes along a member: one on every load, support, anchor and change of bond, section or profile.
#pragma once

#include <cstddef>
#include <vector>

#include "batch/buffer.hpp"
#include "member/spec.hpp"

namespace ferrolith::member {

struct Mesh {
  Buffer<double> x;                // the nodes
  std::vector<double> marks;       // the places where something changes, both ends included
  std::vector<std::size_t> nodes;  // the node of each mark

  std::size_t cells() const { return x.size() - 1; }
  std::size_t segments() const { return marks.size() - 1; }
  double length(std::size_t cell) const { return x[cell + 1] - x[cell]; }
  double middle(std::size_t cell) const { return (x[cell] + x[cell + 1]) / 2; }
  double centre(std::size_t segment) const { return (marks[segment] + marks[segment + 1]) / 2; }

  std::size_t mark_at(double place) const;  // the nearest
  std::size_t cell_at(double place) const;
};

// `moduli` are those of the branches, and `height` is the least of the sections'.
Mesh make_mesh(const MemberSpec& spec, const std::vector<double>& moduli, double height);

// The cells and segments that the mesh would have, together.
std::size_t stations_in(const MemberSpec& spec, const std::vector<double>& moduli, double height);

}  // namespace ferrolith::member
