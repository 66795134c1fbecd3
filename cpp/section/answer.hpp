// What a solver gives for each lane: a state, or the reason there is none.
#pragma once

#include "section/march.hpp"

namespace ferrolith::FERROLITH_ISA {

inline Real code(Status status) { return static_cast<double>(status); }

struct Answer {
  Vec3 u, force;  // in the section's frame
  Real status = code(Status::invalid), governs = code(Limit::none);

  Mask ok() const { return status == code(Status::converged); }
  Mask beyond() const { return status == code(Status::beyond_capacity); }
};

FERROLITH_INLINE Answer select(Mask m, const Answer& a, const Answer& b) {
  return {select(m, a.u, b.u), select(m, a.force, b.force), select(m, a.status, b.status),
          select(m, a.governs, b.governs)};
}

inline Answer solved(const Vec3& u, const Vec3& force, Real governs = code(Limit::none)) {
  return {u, force, code(Status::converged), governs};
}

inline Answer beyond(Real governs) { return {{}, {}, code(Status::beyond_capacity), governs}; }

inline Answer unless_failed(const Journey& journey, const Answer& answer) {
  return select(journey.failed, Answer{{}, {}, code(Status::not_converged)}, answer);
}

// The capacity on a path that was followed to its end.
inline Answer capacity_of(const LaneSection& section, const Journey& journey) {
  const Point& best = journey.best;
  Answer answer = solved(best.u, best.force, journey.governs);
  // Where no limit ends the path, the load has either levelled off or has no bound at all.
  const Mask endless =
      (!is_finite(section.greatest_force - section.least_force)) &
      (journey.governs == code(Limit::large_strain)) &
      (best.slope * norm(best.u) > 0.01 * norm(best.force) + 1e3 * load_tolerance(section, best));
  update(endless, answer.status, code(Status::invalid));
  return unless_failed(journey, answer);
}

// The state at a journey's goal, or `limit` as the reason that it was not reached.
inline Answer arrival(const Journey& journey, Real limit) {
  return unless_failed(
      journey, select(journey.reached, solved(journey.end.u, journey.end.force), beyond(limit)));
}

}  // namespace ferrolith::FERROLITH_ISA
