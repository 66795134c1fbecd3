#include "api/assembly.hpp"

#include <limits>
#include <stdexcept>
#include <string>
#include <utility>

#include "api/checks.hpp"
#include "api/overlap.hpp"
#include "section/job.hpp"

namespace ferrolith::api {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

// Holes count against their region.
double sign_of(std::size_t outline) { return outline == 0 ? 1 : -1; }

double area_of(const Outline& outline) { return moments_of(outline, anchor_of(outline)).area; }

double area_of(const Region& region) {
  double area = 0;
  for (std::size_t k = 0; k < region.outlines.size(); ++k)
    area += sign_of(k) * area_of(region.outlines[k]);
  return area;
}

double area_within(const Region& region, const Outline& outline) {
  double area = 0;
  for (std::size_t k = 0; k < region.outlines.size(); ++k)
    area += sign_of(k) * shared_area(region.outlines[k], outline);
  return area;
}

bool holds(const Region& region, Point point) {
  bool inside = false;
  for (const Outline& outline : region.outlines) inside = inside != api::holds(outline, point);
  return inside;
}

void check_overlaps(const std::vector<Region>& regions) {
  for (std::size_t j = 1; j < regions.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      double shared = 0;
      for (std::size_t k = 0; k < regions[j].outlines.size(); ++k)
        shared += sign_of(k) * area_within(regions[i], regions[j].outlines[k]);
      if (shared <= kTouching * std::min(area_of(regions[i]), area_of(regions[j]))) continue;
      throw std::invalid_argument(listed({{"shared area", shared}}) + ": regions " +
                                  std::to_string(i) + " and " + std::to_string(j) +
                                  " overlap; move one, or cut a hole for it");
    }
  }
}

Point centroid_of(const std::vector<Region>& regions) {
  const Point about = anchor_of(regions[0].outlines[0]);
  Moments sum{};
  for (const Region& region : regions) {
    for (std::size_t k = 0; k < region.outlines.size(); ++k) {
      const Moments own = moments_of(region.outlines[k], about);
      sum.area += sign_of(k) * own.area;
      sum.y += sign_of(k) * own.y;
      sum.z += sign_of(k) * own.z;
    }
  }
  return {about.y + sum.y / sum.area, about.z + sum.z / sum.area};
}

// Regions of one law must be one part: a limit under uniform compression acts on its whole depth.
template <class Item>
std::vector<std::vector<const Item*>> grouped_by_law(const std::vector<Item>& items) {
  std::vector<std::vector<const Item*>> groups;
  for (const Item& item : items) {
    const auto group = std::find_if(groups.begin(), groups.end(),
                                    [&](const auto& known) { return known[0]->law == item.law; });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(&item);
  }
  return groups;
}

// Gives each number a slot, and returns the first.
std::size_t add_slots(Model& model, const std::vector<double>& numbers) {
  model.values.insert(model.values.end(), numbers.begin(), numbers.end());
  return model.values.size() - numbers.size();
}

PartSpec& add_part(Model& model, const Diagram& diagram) {
  std::vector<double> own(kPartSlots);
  own[kDebonding] = kInfinity;
  PartSpec& part = model.parts.emplace_back();
  part.slot = add_slots(model, own);
  part.law.slot = add_slots(model, {diagram.slots.begin(), diagram.slots.end()});
  for (const Piece& piece : diagram.pieces)
    part.law.pieces.push_back({piece.kind, add_slots(model, piece.slots)});
  return part;
}

void add_regions(Model& model, const std::vector<const Region*>& alike) {
  PartSpec& part = add_part(model, alike[0]->law.diagram(kOutlineRamp));
  part.region = true;
  part.concrete = part.shrinks = alike[0]->law.material != Material::reinforcement;
  for (const Region* region : alike) {
    for (std::size_t k = 0; k < region->outlines.size(); ++k) {
      if (const auto* circle = std::get_if<Circle>(&region->outlines[k])) {
        part.circles.push_back(
            {add_slots(model, {circle->centre.y, circle->centre.z, circle->radius}), k > 0});
        continue;
      }
      const auto& polygon = std::get<Polygon>(region->outlines[k]);
      part.polygons.push_back({model.values.size(), polygon.size(), k > 0});
      for (const Point& vertex : polygon) add_slots(model, {vertex.y, vertex.z});
    }
  }
}

// The material that the bars take the place of, as points of negative area.
void add_displaced(Model& model, const std::vector<const Region*>& alike,
                   const std::vector<Bar>& bars) {
  PartSpec& part = add_part(model, alike[0]->law.diagram(kFibreRamp));
  part.shrinks = alike[0]->law.material != Material::reinforcement;
  part.points.push_back({model.values.size(), bars.size()});
  for (const Bar& bar : bars) {
    const bool inside = std::any_of(alike.begin(), alike.end(),
                                    [&](const Region* region) { return holds(*region, bar.at); });
    add_slots(model, {bar.at.y, bar.at.z, inside ? -bar.area : 0, 0});
  }
}

void add_bars(Model& model, const std::vector<const Bar*>& alike) {
  Diagram diagram = alike[0]->law.diagram(kFibreRamp);
  diagram.slots[kCrack] = kInfinity;
  PartSpec& part = add_part(model, diagram);
  part.concrete = alike[0]->law.material == Material::concrete;
  part.points.push_back({model.values.size(), alike.size()});
  for (const Bar* bar : alike) add_slots(model, {bar->at.y, bar->at.z, bar->area, bar->prestrain});
}

}  // namespace

void Region::cut(Outline hole) {
  const double area = area_of(hole), outside = area - area_within(*this, hole),
               left = area_of(*this) - area;
  require(outside <= kTouching * area,
          "a hole must lie within its region and clear of the other holes",
          {{"area outside", outside}});
  require(left > kTouching * area_of(outlines[0]), "the holes leave nothing of the region",
          {{"area", left}});
  outlines.push_back(std::move(hole));
}

Model model_of(const Parts& parts) {
  if (parts.regions.empty()) throw std::invalid_argument("a section needs at least one region");
  check_overlaps(parts.regions);
  const Point reference = parts.reference ? *parts.reference : centroid_of(parts.regions);
  Model model{std::vector<double>(kModelSlots), {}};
  model.values[kReferenceY] = reference.y;
  model.values[kReferenceZ] = reference.z;
  for (const auto& alike : grouped_by_law(parts.regions)) {
    add_regions(model, alike);
    if (parts.deduct_bars && !parts.bars.empty()) add_displaced(model, alike, parts.bars);
  }
  for (const auto& alike : grouped_by_law(parts.bars)) add_bars(model, alike);
  check_model(model);
  return model;
}

}  // namespace ferrolith::api
