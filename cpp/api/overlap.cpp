#include "api/overlap.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace ferrolith::api {
namespace {

double height_at(const Edge& edge, double y) {
  return edge.from.z + (edge.to.z - edge.from.z) * ((y - edge.from.y) / (edge.to.y - edge.from.y));
}

// The area between two edges, over the range of y that both cover.
double area_between(const Edge& a, const Edge& b) {
  const double left = std::max(a.left(), b.left()), right = std::min(a.right(), b.right());
  if (left >= right) return 0;
  const double p = height_at(a, left) - height_at(b, left),
               q = height_at(a, right) - height_at(b, right);
  const double mean = p * q >= 0 ? std::abs(p + q) / 2 : (p * p + q * q) / (2 * std::abs(p - q));
  return mean * (right - left);
}

// On a vertical line, [a0, a1] and [b0, b1] share (|a1 - b0| + |a0 - b1| - |a0 - b0| - |a1 - b1|)
// / 2. So the shared area is a signed sum of the areas between the edges of one polygon and those
// of the other. No crossing has to be found, and edges that coincide need no care.
double shared(const Polygon& a, const Polygon& b) {
  std::vector<Edge> edges = edges_of(a, a[0]);
  for (Edge edge : edges_of(b, a[0])) {
    edge.index += a.size();
    edges.push_back(edge);
  }
  double sum = 0;
  for_each_pair_in_reach(std::move(edges), [&](const Edge& e, const Edge& f) {
    if ((e.index < a.size()) == (f.index < a.size())) return;
    const bool opposed = (e.to.y > e.from.y) != (f.to.y > f.from.y);
    sum += opposed ? area_between(e, f) : -area_between(e, f);
  });
  return winding_of(a) * winding_of(b) * sum / 2;
}

// The two segments on either side of the common chord.
double shared(const Circle& a, const Circle& b) {
  const double r = std::min(a.radius, b.radius), R = std::max(a.radius, b.radius);
  const double d = std::hypot(a.centre.y - b.centre.y, a.centre.z - b.centre.z);
  if (d <= R - r) return std::numbers::pi * r * r;
  if (d >= R + r) return 0;
  const auto segment = [d](double own, double other) {
    const double cosine = (d * d + (own - other) * (own + other)) / (2 * d * own);
    const double half = std::acos(std::clamp(cosine, -1.0, 1.0));
    return own * own * (half - std::sin(2 * half) / 2);
  };
  return segment(r, R) + segment(R, r);
}

// Each edge adds a triangle for its stretch inside the circle, and sectors for the rest.
double shared(const Circle& circle, const Polygon& polygon) {
  const double r2 = circle.radius * circle.radius;
  double twice = 0;
  for (const Edge& edge : edges_of(polygon, circle.centre)) {
    const Point p = edge.from, q = edge.to, step{q.y - p.y, q.z - p.z};
    const double cross = p.y * step.z - p.z * step.y, length2 = step.y * step.y + step.z * step.z;
    if (length2 == 0) continue;
    const double nearest = -(p.y * step.y + p.z * step.z) / length2;
    const double half = std::sqrt(std::max(r2 * length2 - cross * cross, 0.0)) / length2;
    const double enter = std::clamp(nearest - half, 0.0, 1.0),
                 leave = std::clamp(nearest + half, 0.0, 1.0);
    // The angle from an end of the edge to the point that is `share` of the edge from it.
    const auto angle = [&](Point end, double share) {
      const double along = end.y * (end.y + share * step.y) + end.z * (end.z + share * step.z);
      return share == 0 ? 0 : std::atan2(std::abs(share) * cross, along);
    };
    twice += (leave - enter) * cross + r2 * (angle(p, enter) + angle(q, leave - 1));
  }
  return std::abs(twice) / 2;
}

double shared(const Polygon& polygon, const Circle& circle) { return shared(circle, polygon); }

}  // namespace

double shared_area(const Outline& a, const Outline& b) {
  return std::visit([](const auto& first, const auto& second) { return shared(first, second); }, a,
                    b);
}

}  // namespace ferrolith::api
