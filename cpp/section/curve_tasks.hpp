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

  // Takes the end of `longer`, which follows the same path further, and any yield on the way.
  void go_on_as(Mask lanes, const Course& longer) {
    update(lanes, ultimate, longer.ultimate);
    update(lanes, journey.end, longer.journey.end);
    update(lanes, journey.ending, longer.journey.ending);
    const Mask yields = lanes & longer.journey.yield.found & !journey.yield.happened();
    update(yields, journey.yield.point, longer.journey.yield.point);
    journey.yield.found |= yields;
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

  // Equal steps of the control, both ends included. Short steps may meet a limit that the long
  // ones passed over; the curve then ends there, and is spaced again.
  template <class MakeSampler>
  void store_points(Pack& pack, const Path& path, MakeSampler make_sampler) {
    constexpr int kRounds = 4;
    const Mask active = pack.valid & ultimate.ok();
    const std::size_t last = pack.job.items - 1;
    const Real first = dot(path.control, start.u);
    pack.store(0, select(active, start, ultimate));
    for (int round = 0; round < kRounds; ++round) {
      const Real span = dot(path.control, ultimate.u) - first;
      auto sampler = make_sampler();
      sampler.begin(active, start);
      pack.store(last, ultimate);
      Mask cut;
      for (std::size_t k = 1; k < last; ++k) {
        const Answer point =
            sampler.at(first + span * (static_cast<double>(k) / static_cast<double>(last)), active);
        pack.store(k, select(active, point, ultimate));
        if (const Mask ended = active & point.beyond() & !cut; any(ended)) {
          update(ended, ultimate, sampler.last_state(point.governs));
          cut |= ended;
        }
      }
      if (!any(cut)) break;
    }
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
  const Path path = bending_path(pack.section, N);
  Course course(pack.section, path, start_under(pack.section, N, pack.valid), keys, pack.valid);
  keys ? course.store_keys(pack)
       : course.store_points(pack, path, [&] { return Bender(pack.section, N); });
}

// The curve is driven by the strain under the force. Past the peak one face unloads, and that
// strain may turn back before the other face fails. Such a curve is driven by the failing face
// instead, as in the paper; that takes a neutral axis that does not turn.
inline void run_eccentric_curve(Pack& pack, bool keys) {
  const LaneSection& section = pack.section;
  const Vec3 direction = eccentric_input(pack);
  const Answer rest = at_rest(section, pack.valid);
  Path path(section, {}, direction);
  Course course(section, path, rest, keys, pack.valid);

  Mask turned = pack.valid & section.held & course.ultimate.ok() &
                (course.ultimate.governs == code(Limit::instability));
  if (any(turned)) {
    Vec3 face = -1.0 * faces_of(section, course.ultimate.u).low_lever;
    face.z = 0.0;
    turned &= dot(face, path.direction) > 0.01;
    Path by_face = path;
    by_face.drive_by(turned, face);
    const Course longer(section, by_face, rest, keys, turned);
    turned &= longer.ultimate.ok() & !(longer.ultimate.governs == code(Limit::instability));
    course.go_on_as(turned, longer);
    path.drive_by(turned, face);
  }

  keys ? course.store_keys(pack)
       : course.store_points(pack, path, [&] { return Walker(section, path); });
}

}  // namespace ferrolith::FERROLITH_ISA
