// The closed outlines that regions are made of.
#pragma once

#include <algorithm>
#include <cstddef>
#include <variant>
#include <vector>

#include "ferrolith.h"

namespace ferrolith::api {

using Point = ferrolith_point;

struct Circle {
  Point centre;
  double radius;
};

using Polygon = std::vector<Point>;
using Outline = std::variant<Polygon, Circle>;

// Both throw std::invalid_argument for what is not a simple outline around some area.
Polygon checked_polygon(std::size_t count, const Point* vertices);
Circle checked_circle(double y, double z, double diameter);

// The integrals of 1, y and z over an area.
struct Moments {
  double area, y, z;
};

// Moments about a point of the outline do not cancel, wherever it is drawn.
Point anchor_of(const Outline& outline);
Moments moments_of(const Outline& outline, Point about);

// +1 if the vertices turn from +y toward +z, else -1.
double winding_of(const Polygon& polygon);

// A point on an edge belongs to just one of the two sides.
bool holds(const Outline& outline, Point point);

struct Edge {
  Point from, to;
  std::size_t index;

  double left() const { return std::min(from.y, to.y); }
  double right() const { return std::max(from.y, to.y); }
};

// Edge k ends at vertex k. Points are measured from `about`.
std::vector<Edge> edges_of(const Polygon& polygon, Point about);

// Calls `use` once for each pair of edges whose ranges of y meet.
template <class Use>
void for_each_pair_in_reach(std::vector<Edge> edges, Use use) {
  std::sort(edges.begin(), edges.end(),
            [](const Edge& a, const Edge& b) { return a.left() < b.left(); });
  for (auto a = edges.begin(); a != edges.end(); ++a) {
    for (auto b = a + 1; b != edges.end() && b->left() <= a->right(); ++b) use(*a, *b);
  }
}

}  // namespace ferrolith::api
