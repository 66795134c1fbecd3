// The tasks that give state curves and their key points.
#pragma once

#include "section/capacity_tasks.hpp"
#include "section/curve.hpp"

namespace ferrolith::FERROLITH_ISA {

// A path from its start to its failure.
struct Course {
  Answer start, ultimate;
  Journey journey;

  Course(const LaneSection& section, const Path& path, const Answer& from, bool find_keys,
         Mask active)
      : start(from), ultimate(from) {
    if (!any(active &= start.ok())) return;
    Goal goal;
    goal.find_peaks = goal.find_yield = find_keys;
    journey = march(section, path, point_on(section, path, start.u, active), goal, active);
    Answer end = capacity_of(section, journey);
    update(end.ok(), end, solved(journey.end.u, journey.end.force, journey.ending));
    update(active, ultimate, end);
    start.governs = code(Limit::none);
  }

  void store_keys(Pack& pack) const {
    const auto store = [&](std::size_t index, const Answer& answer) {
      pack.store(index, select(ultimate.ok(), answer, ultimate));
    };
    const auto event = [&](const Event& e) {
      return select(e.happened(), solved(e.point.u, e.point.force), beyond(journey.ending));
    };
    store(0, event(journey.crack));
    store(1, event(journey.yield));
    store(2, solved(journey.best.u, journey.best.force, journey.governs));
    store(3, ultimate);
  }

  // Equal steps of the control, both ends included.
  template <class Sampler>
  void store_points(Pack& pack, const Path& path, Sampler& sampler) const {
    const Mask active = pack.valid & ultimate.ok();
    const std::size_t last = pack.job.items - 1;
    const Real first = dot(path.control, start.u), span = journey.end.t - first;
    sampler.begin(active, start);
    pack.store(0, select(active, start, ultimate));
    for (std::size_t k = 1; k < last; ++k) {
      const Real t = first + span * (static_cast<double>(k) / static_cast<double>(last));
      pack.store(k, select(active, sampler.at(t, active), ultimate));
    }
    pack.store(last, ultimate);
  }
};

inline void run_at_curvature(Pack& pack) {
  const Real N = pack.input(0);
  pack.face_input(1);
  Bender bender(pack.section, N);
  for (std::size_t k = 0; k < pack.job.items; ++k) {
    const Real kappa = pack.item(3, k);
    const Mask active = pack.valid & Pack::usable(kappa);
    pack.store(k, select(active, bender.at(select(active, kappa, 0.0) * pack.section.size, active),
                         Answer{}));
  }
}

inline void run_curve(Pack& pack, bool keys) {
  const Real N = pack.input(0);
  pack.face_input(1);
  Bender bender(pack.section, N);
  const Course course(pack.section, bender.path(), start_under(pack.section, N, pack.valid), keys,
                      pack.valid);
  keys ? course.store_keys(pack) : course.store_points(pack, bender.path(), bender);
}

// Past the peak one face unloads, and the strain under the force may turn back. So the curve is
// driven as in the paper, by the strain of the face that is most compressed at the peak.
inline void run_eccentric_curve(Pack& pack, bool keys) {
  const LaneSection& section = pack.section;
  const Vec3 direction = eccentric_input(pack);
  const Answer rest = at_rest(section, pack.valid);
  const Answer peak = ray_capacity(section, rest, {}, direction, pack.valid);
  Path path(section, {}, direction);
  Vec3 face = -1.0 * faces_of(section, peak.u).low_lever;
  update(section.held, face.z, 0.0);
  // With no softening, or a force that the section cannot carry at all, the usual control serves.
  const Mask by_face = (!section.convex) & peak.ok() & (dot(face, path.direction) > 0.01) &
                       (dot(face, peak.u - rest.u) > 0.0);
  path.drive_by(select(by_face, face, path.direction));
  const Course course(section, path, select(peak.ok(), rest, peak), keys, pack.valid);
  Walker walker(section, path);
  keys ? course.store_keys(pack) : course.store_points(pack, path, walker);
}

}  // namespace ferrolith::FERROLITH_ISA
