#include "api/outlines.hpp"

#include <cmath>
#include <numbers>
#include <stdexcept>
#include <string>

#include "api/checks.hpp"
#include "api/errors.hpp"

namespace ferrolith::api {
namespace {

constexpr std::size_t kMostVertices = 100'000;

bool same(Point a, Point b) { return a.y == b.y && a.z == b.z; }

// The side of the edge's line that p lies on: -1, 0 or 1. The rounding of one product is added
// back, so that a point on the line gives zero whether or not the compiler fuses operations.
int side_of(const Edge& edge, Point p) {
  const double a = edge.to.y - edge.from.y, b = edge.to.z - edge.from.z;
  const double c = p.y - edge.from.y, d = p.z - edge.from.z, bc = b * c;
  const double cross = std::fma(a, d, -bc) + std::fma(-b, c, bc);
  return (cross > 0) - (cross < 0);
}

// For edges whose ranges of y meet.
bool meet(const Edge& a, const Edge& b) {
  return std::min(a.from.z, a.to.z) <= std::max(b.from.z, b.to.z) &&
         std::min(b.from.z, b.to.z) <= std::max(a.from.z, a.to.z) &&
         side_of(a, b.from) * side_of(a, b.to) <= 0 && side_of(b, a.from) * side_of(b, a.to) <= 0;
}

bool turns_back(const Edge& first, const Edge& next) {
  const double along = (first.to.y - first.from.y) * (next.to.y - next.from.y) +
                       (first.to.z - first.from.z) * (next.to.z - next.from.z);
  return along < 0 && side_of(first, next.to) == 0;
}

void check_simple(const Polygon& polygon) {
  const auto follows = [&](const Edge& a, const Edge& b) {
    return (a.index + 1) % polygon.size() == b.index;
  };
  for_each_pair_in_reach(edges_of(polygon, {0, 0}), [&](const Edge& a, const Edge& b) {
    if (follows(a, b) ? turns_back(a, b) : follows(b, a) ? turns_back(b, a) : meet(a, b)) {
      throw std::invalid_argument(
          "the outline crosses or touches itself, or has no area, at the edges that end at (" +
          listed({{"y", a.to.y}, {"z", a.to.z}}) + ") and (" +
          listed({{"y", b.to.y}, {"z", b.to.z}}) + "); list the vertices in order around it");
    }
  });
}

Moments signed_moments(const Polygon& polygon, Point about) {
  Moments sum{};
  for (const Edge& edge : edges_of(polygon, about)) {
    const double cross = edge.from.y * edge.to.z - edge.to.y * edge.from.z;
    sum.area += cross;
    sum.y += cross * (edge.from.y + edge.to.y);
    sum.z += cross * (edge.from.z + edge.to.z);
  }
  return {sum.area / 2, sum.y / 6, sum.z / 6};
}

}  // namespace

Polygon checked_polygon(std::size_t count, const Point* vertices) {
  check_between({"count", static_cast<double>(count)}, 3, kMostVertices);
  pointee("vertices", vertices);
  Polygon polygon;
  for (std::size_t k = 0; k < count; ++k) {
    const std::string name = "vertices[" + std::to_string(k) + "]";
    check_coordinate({(name + ".y").c_str(), vertices[k].y});
    check_coordinate({(name + ".z").c_str(), vertices[k].z});
    if (polygon.empty() || !same(polygon.back(), vertices[k])) polygon.push_back(vertices[k]);
  }
  if (same(polygon.front(), polygon.back())) polygon.pop_back();
  if (polygon.size() < 3)
    throw std::invalid_argument("an outline needs three different vertices or more");
  check_simple(polygon);
  const double area = std::abs(signed_moments(polygon, polygon[0]).area);
  require(area >= kShortest * kShortest, "the outline encloses no area", {{"area", area}});
  return polygon;
}

Circle checked_circle(double y, double z, double diameter) {
  check_coordinate({"y", y});
  check_coordinate({"z", z});
  check_size({"diameter", diameter});
  return {{y, z}, diameter / 2};
}

Point anchor_of(const Outline& outline) {
  const auto* circle = std::get_if<Circle>(&outline);
  return circle != nullptr ? circle->centre : std::get<Polygon>(outline).front();
}

Moments moments_of(const Outline& outline, Point about) {
  const Point anchor = anchor_of(outline);
  Moments own{};
  if (const auto* circle = std::get_if<Circle>(&outline)) {
    own.area = std::numbers::pi * circle->radius * circle->radius;
  } else {
    own = signed_moments(std::get<Polygon>(outline), anchor);
    if (own.area < 0) own = {-own.area, -own.y, -own.z};
  }
  return {own.area, own.y + own.area * (anchor.y - about.y),
          own.z + own.area * (anchor.z - about.z)};
}

double winding_of(const Polygon& polygon) {
  return signed_moments(polygon, polygon[0]).area < 0 ? -1 : 1;
}

bool holds(const Outline& outline, Point point) {
  if (const auto* circle = std::get_if<Circle>(&outline)) {
    const double y = point.y - circle->centre.y, z = point.z - circle->centre.z;
    return y * y + z * z < circle->radius * circle->radius;
  }
  // By the crossings of a ray toward +y.
  bool inside = false;
  for (const Edge& edge : edges_of(std::get<Polygon>(outline), point)) {
    if ((edge.from.z > 0) != (edge.to.z > 0) &&
        side_of(edge, {0, 0}) * (edge.to.z - edge.from.z) > 0)
      inside = !inside;
  }
  return inside;
}

std::vector<Edge> edges_of(const Polygon& polygon, Point about) {
  std::vector<Edge> edges;
  edges.reserve(polygon.size());
  Point from{polygon.back().y - about.y, polygon.back().z - about.z};
  for (const Point& vertex : polygon) {
    const Point to{vertex.y - about.y, vertex.z - about.z};
    edges.push_back({from, to, edges.size()});
    from = to;
  }
  return edges;
}

}  // namespace ferrolith::api
