#include "member/bar.hpp"

#include <algorithm>

namespace ferrolith::member {
namespace {

std::vector<BranchLaw> laws_of(const MemberSpec& spec) {
  std::vector<BranchLaw> laws;
  laws.reserve(spec.branches.size());
  for (const BranchSpec& branch : spec.branches) laws.emplace_back(spec.models[branch.law]);
  return laws;
}

std::vector<double> moduli_of(const MemberSpec& spec) {
  std::vector<double> moduli;
  moduli.reserve(spec.branches.size());
  for (const BranchSpec& branch : spec.branches)
    moduli.push_back(initial_modulus(spec.models[branch.law]));
  return moduli;
}

// Only discrete cracks need it.
double least_height(const MemberSpec& spec, Queue& queue) {
  double height = kRigid;
  for (const SectionSpec& section : spec.sections) {
    const Model& model = spec.models[section.linear];
    if (spec.analysis == Analysis::discrete)
      height = std::min(height, CrossSection(model, model, queue).slice().height());
  }
  return height;
}

}  // namespace

std::size_t station_count(const MemberSpec& spec, Queue& queue) {
  return stations_in(spec, moduli_of(spec), least_height(spec, queue));
}

void Actions::add(double factor, const Actions& other) {
  forces.add(factor, other.forces);
  shrinkage += factor * other.shrinkage;
  warming_top += factor * other.warming_top;
  warming_bottom += factor * other.warming_bottom;
  for (std::size_t b = 0; b < prestrains.size(); ++b) {
    prestrains[b] += factor * other.prestrains[b];
    if (other.jacked[b].empty()) continue;
    jacked[b].resize(other.jacked[b].size());
    for (std::size_t cell = 0; cell < jacked[b].size(); ++cell)
      jacked[b][cell] += factor * other.jacked[b][cell];
  }
}

Bar::Bar(const MemberSpec& member, Queue& work_queue)
    : spec(member),
      queue(work_queue),
      branches(member.branches.size()),
      linear(member.analysis == Analysis::linear),
      laws(laws_of(member)),
      mesh(make_mesh(member, moduli_of(member), least_height(member, work_queue))),
      statics(member, mesh),
      unknown_forces(statics.redundants),
      born_(branches) {
  lay_out_concrete();
  lay_out_branches();
  actions.forces = statics.none();
  actions.prestrains.resize(branches);
  actions.jacked.resize(branches);
  state.u.assign(mesh.cells(), {});
  state.slips.assign(mesh.x.size() * branches, 0);
  state.multipliers.resize(unknown_forces.size());
  state.concrete.assign(mesh.cells(), linear ? Concrete::linear : Concrete::uncracked);
}

void Bar::lay_out_concrete() {
  const auto& sections = spec.sections;
  for (std::size_t k = 0; k < mesh.segments(); ++k) {
    std::size_t after = 0;
    while (after < sections.size() && sections[after].x < mesh.centre(k)) ++after;
    const SectionSpec &a = sections[after > 0 ? after - 1 : 0],
                      &b = sections[std::min(after, sections.size() - 1)];
    const bool tapered = spec.models[a.linear].values != spec.models[b.linear].values;
    const Segment& segment = segments.emplace_back(
        Segment{mesh.nodes[k], mesh.nodes[k + 1], slices.size(), tapered, {}, {}, {}});

    CrossSection section(spec.models[a.linear], spec.models[b.linear], queue);
    const auto along = [&](double x) { return tapered ? (x - a.x) / (b.x - a.x) : 0; };
    const auto slice_at = [&](double x) {
      if (tapered) section.move_to(along(x));
      return section.slice();
    };
    for (std::size_t cell = segment.first; cell < (tapered ? segment.last : segment.first + 1);
         ++cell) {
      slices.push_back(slice_at(mesh.middle(cell)));
      if (linear) continue;
      queue.poll();
      uncracked.emplace_back(spec.models[a.uncracked], spec.models[b.uncracked], queue)
          .move_to(along(mesh.middle(cell)));
      cracked.emplace_back(spec.models[a.cracked], spec.models[b.cracked], queue)
          .move_to(along(mesh.middle(cell)));
    }
    const auto area_at = [&](double x) { return tapered ? slice_at(x).area : slices.back().area; };
    areas.push_back({area_at(mesh.marks[k]), area_at(mesh.centre(k)), area_at(mesh.marks[k + 1])});
  }
}

void Bar::lay_out_branches() {
  for (Segment& segment : segments) {
    segment.profiles.resize(branches);
    segment.present.resize(branches);
  }
  const auto over = [&](double start, double end, auto use) {
    for (std::size_t k = mesh.mark_at(start); k < mesh.mark_at(end); ++k) use(segments[k]);
  };
  for (std::size_t b = 0; b < branches; ++b) {
    const BranchSpec& branch = spec.branches[b];
    for (const ProfilePiece& piece : branch.profile)
      over(piece.start, piece.end, [&](Segment& s) { s.profiles[b] = &piece; });
    for (const BondSpec& bond : branch.bond)
      over(bond.start, bond.end, [&](Segment& s) { s.grips.push_back({&bond, b, nullptr}); });
    for (const AnchorSpec& anchor : branch.anchors) {
      if (mesh.mark_at(anchor.start) == mesh.mark_at(anchor.end)) {
        anchors.push_back({&anchor, b, mesh.mark_at(anchor.start)});
        continue;
      }
      const BondSpec& bond = spread_.emplace_back(BondSpec{anchor.start,
                                                           anchor.end,
                                                           anchor.K / (anchor.end - anchor.start),
                                                           anchor.stage,
                                                           {},
                                                           {},
                                                           Limit::anchor});
      over(bond.start, bond.end, [&](Segment& s) { s.grips.push_back({&bond, b, &anchor}); });
    }
  }
}

void Bar::activate(PointAnchor& anchor) const {
  anchor.active = true;
  anchor.origin = slip(mesh.nodes[anchor.mark], anchor.branch);
}

void Bar::begin_stage(int next) {
  stage = next;
  factor = 0;
  for (std::size_t b = 0; b < branches; ++b) {
    if (spec.branches[b].stage != stage) continue;
    std::vector<double> born(stage > 0 ? mesh.cells() : 0);
    for (Segment& segment : segments) {
      segment.present[b] = segment.profiles[b] != nullptr;
      for (std::size_t cell = segment.first; stage > 0 && segment.present[b] && cell < segment.last;
           ++cell) {
        born[cell] = branch_strain(slices[segment.slice_of(cell)], cell, b,
                                   position_of(*segment.profiles[b], mesh.middle(cell)));
      }
    }
    born_[b] = std::move(born);
  }
  for (Segment& segment : segments) {
    for (Grip& grip : segment.grips) {
      if (grip.bond->stage != stage) continue;
      grip.active = true;
      if (stage == spec.branches[grip.branch].stage) continue;
      for (std::size_t node = segment.first; node <= segment.last; ++node)
        grip.origins.push_back(slip(node, grip.branch));
    }
  }
  for (PointAnchor& anchor : anchors) {
    if (anchor.spec->stage == stage) activate(anchor);
  }
}

Forces Bar::total_forces() const {
  Forces forces = actions.forces;
  for (std::size_t k = 0; k < unknown_forces.size(); ++k)
    forces.add(state.multipliers[k], unknown_forces[k]);
  return forces;
}

const Segment& Bar::segment_of(std::size_t cell) const {
  return *std::partition_point(segments.begin(), segments.end(),
                               [&](const Segment& s) { return s.last <= cell; });
}

}  // namespace ferrolith::member
