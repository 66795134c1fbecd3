#include "member/materials.hpp"

#include <algorithm>
#include <stdexcept>

// A member is one case, so it takes the section code on one lane.
#define FERROLITH_ISA scalar
#define FERROLITH_LANES 1
#include "section/gauges.hpp"
#include "section/integrate.hpp"
#include "section/prepare.hpp"

namespace ferrolith::member {

using scalar::Part;
using scalar::Real;
using scalar::Vec3;

struct CrossSection::Lanes {
  const Model &first, &second;
  scalar::LaneSection section;
  double shrinkage = 0;

  // The plane in the section's frame, with the concrete made to shrink by `wanted`.
  Vec3 prepare(Vec2 u, double wanted) {
    if (wanted != shrinkage) {
      for (Part& part : section.parts) {
        if (part.spec->shrinks)
          part.prestrain.x = section.slots[part.spec->slot + kPrestrain] + wanted;
      }
      shrinkage = wanted;
    }
    return {u.x, u.y * section.size, 0.0};
  }
};

CrossSection::CrossSection(const Model& first, const Model& second, Queue& queue)
    : lanes_(new Lanes{first, second, {first, queue}}) {
  if (first.values.size() != second.values.size())
    throw std::invalid_argument("neighbouring sections differ in make-up");
  move_to(0);
}
CrossSection::CrossSection(CrossSection&&) noexcept = default;
CrossSection::~CrossSection() = default;

void CrossSection::move_to(double along) {
  scalar::LaneSection& section = lanes_->section;
  for (std::size_t k = 0; k < section.slots.size(); ++k) {
    const double a = lanes_->first.values[k], b = lanes_->second.values[k];
    section.slots[k] = a == b ? a : a + along * (b - a);
  }
  section.changed();
  section.face(1.0, 0.0);
  section.hold(scalar::every_lane());
  lanes_->shrinkage = 0;
}

Reply CrossSection::respond(Vec2 u, double shrinkage) {
  const double L = lanes_->section.size[0];
  const auto [force, k] =
      integrate(lanes_->section, lanes_->prepare(u, shrinkage), scalar::every_lane());
  return {{force.x[0], force.y[0] * L}, {k.xx[0], k.xy[0] * L, k.yy[0] * L * L}};
}

Margin CrossSection::margin(Vec2 u, double shrinkage) {
  const scalar::Survey survey = survey_of(lanes_->section, lanes_->prepare(u, shrinkage), {});
  const auto limit = static_cast<Limit>(survey.nearest[0]);
  const Limit mode = limit == Limit::concrete_strain ? Limit::crushing
                     : limit == Limit::bar_strain    ? Limit::rupture
                                                     : limit;
  return {1 + survey.limit.excess[0], mode};
}

Slice CrossSection::slice() {
  constexpr double kUnit = 1e-3;
  const Vec2 shrunk = respond({}, kUnit).force;
  const Reply rest = respond({}, 0);
  Slice slice{rest.stiffness,
              rest.stiffness.inverse(),
              rest.force,
              (1 / kUnit) * (shrunk - rest.force),
              {{kRigid, 0, {}}, {-kRigid, 0, {}}},
              0};
  const scalar::LaneSection& section = lanes_->section;
  const double L = section.size[0];
  for (const Part& part : section.parts) {
    slice.area += part.region_area[0];
    if (!part.spec->concrete) continue;
    // Under a unit curvature and no prestrain, the extreme strains are the levels of the faces.
    const scalar::Extremes levels = extremes_of(part, Vec3{0.0, L, 0.0} - part.prestrain, {});
    const Vec2 prestrain{part.prestrain.x[0], part.prestrain.y[0] / L};
    if (levels.low[0] < slice.faces[0].depth)
      slice.faces[0] = {levels.low[0], part.law[kModulus][0], prestrain};
    if (levels.high[0] > slice.faces[1].depth)
      slice.faces[1] = {levels.high[0], part.law[kModulus][0], prestrain};
  }
  return slice;
}

double CrossSection::area_within(int side, double thickness) const {
  const scalar::LaneSection& section = lanes_->section;
  const double L = section.size[0], sense = side == 0 ? -1 : 1;
  double face = -kRigid, area = 0;
  for (const Part& part : section.parts) {
    if (part.spec->concrete)
      face = std::max(face, extremes_of(part, Vec3{0.0, sense, 0.0} - part.prestrain, {}).high[0]);
  }
  const double cut = face - thickness / L;  // in sense * p
  for (const Part& part : section.parts) {
    if (!part.spec->concrete) continue;
    for (const scalar::Strip& s : part.strips) {
      const double span = (s.p1 - s.p0)[0],
                   share =
                       std::clamp((sense * (side == 0 ? s.p0 : s.p1)[0] - cut) / span, 0.0, 1.0);
      const double outer = (side == 0 ? s.width0 : s.width1)[0],
                   inner = (side == 0 ? s.width1 : s.width0)[0];
      area += span * share * (outer + (inner - outer) * share / 2);
    }
    for (const scalar::Disc& d : part.level_discs) {
      const double r = d.radius[0], level = std::clamp((cut - sense * d.p[0]) / r, -1.0, 1.0);
      area += d.weight[0] * r * r * (std::acos(level) - level * std::sqrt(1 - level * level));
    }
    for (const scalar::Fibre& f : part.level_fibres) area += sense * f.p[0] >= cut ? f.area[0] : 0;
  }
  return area;
}

struct BranchLaw::Lanes {
  std::vector<Real> slots;
  scalar::Law law;

  explicit Lanes(const Model& model)
      : slots(model.values.begin(), model.values.end()), law(model.parts[0].law, slots.data()) {}
};

BranchLaw::BranchLaw(const Model& model) : lanes_(std::make_unique<Lanes>(model)) {
  modulus = lanes_->law[kModulus][0];
  limit_low = lanes_->law[kLimitLow][0];
  limit_high = lanes_->law[kLimitHigh][0];
}
BranchLaw::BranchLaw(BranchLaw&&) noexcept = default;
BranchLaw::~BranchLaw() = default;

Stressed BranchLaw::at(double strain) const {
  const scalar::Stress found = lanes_->law.at(strain);
  return {found.value[0], found.modulus[0]};
}

}  // namespace ferrolith::member
