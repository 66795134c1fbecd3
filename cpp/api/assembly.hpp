// The parts of a section, and the core's model of them.
#pragma once

#include <optional>
#include <vector>

#include "api/laws.hpp"
#include "api/outlines.hpp"
#include "section/model.hpp"

namespace ferrolith::api {

struct Region {
  Law law;
  std::vector<Outline> outlines;  // the outer one, then the holes

  // Throws std::invalid_argument unless the hole lies within what is left of the region.
  void cut(Outline hole);
};

struct Bar {
  Law law;
  Point at;
  double area, prestrain;
};

struct Parts {
  std::vector<Region> regions;
  std::vector<Bar> bars;
  std::optional<Point> reference;
  bool deduct_bars = false;
};

// Throws std::invalid_argument if there is no region, or if two overlap.
Model model_of(const Parts& parts);

}  // namespace ferrolith::api

struct ferrolith_section {
  ferrolith::Model model;
};
