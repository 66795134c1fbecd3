// The state under given forces, and the capacity along a ray of loads.
#pragma once

#include "section/answer.hpp"

namespace ferrolith::FERROLITH_ISA {

inline Vec3 seed_of(const LaneSection& section) {
  return {section.seed.x, section.seed.y, select(section.held, 0.0, section.seed.z)};
}

// Plain Newton on all the freedoms. It is quick, and kept only where the state is `certain`.
inline Answer solve_directly(const LaneSection& section, const Vec3& load, const Vec3& guess,
                             Mask active) {
  constexpr int kPasses = 30;
  const Path path(section, load, {0.0, 1.0, 0.0});
  const Equilibrium found = equilibrate<true>(section, path, guess, active, kPasses);
  const Mask good = found.converged & survey_of(section, found.u, {}).certain();
  return select(good, solved(found.u, found.response.force), Answer{});
}

// Raises the load in a straight line from that of the state `from` until it first reaches `load`.
FERROLITH_NOINLINE Answer load_from(const LaneSection& section, const Vec3& from, const Vec3& load,
                                    Mask active) {
  const Response response = integrate(section, from, active);
  Vec3 base = response.force;
  update(section.held, base.z, load.z);
  const Path path(section, base, load - base);
  Goal goal;
  goal.load = dot(path.direction, load - base);
  const Journey journey =
      march(section, path, point_on(section, path, from, response), goal, active);
  Answer answer = arrival(journey, journey.governs);

  // The march meets the load and the path each within the tolerance; this checks the whole.
  const Mask there = active & answer.ok();
  if (!any(there)) return answer;
  const Equilibrium found =
      equilibrate<true>(section, Path(section, load, path.direction), answer.u, there, 20);
  const Survey survey = survey_of(section, found.u, {});
  const Answer checked =
      select(found.converged & survey.admissible(), solved(found.u, found.response.force),
             beyond(select(survey.limit.excess > -1e-6, survey.nearest, code(Limit::peak))));
  // Next to the capacity the last correction may find no state; elsewhere that is a failure.
  const Mask stuck = (!found.converged) &
                     (journey.end.slope * norm(journey.end.u) > 1e-3 * norm(journey.end.force));
  return select(there, select(stuck, Answer{{}, {}, code(Status::not_converged)}, checked), answer);
}

// The state under no load. It is beyond capacity where initial strains alone break the section.
FERROLITH_NOINLINE Answer at_rest(const LaneSection& section, Mask active) {
  const Vec3 seed = seed_of(section);
  const Mask relaxed = (section.prestress == 0.0) & (norm(seed) == 0.0);
  Answer rest = solved({}, {});
  if (!any(active &= !relaxed)) return rest;
  update(active, rest, solve_directly(section, {}, seed, active));
  if (any(active &= !rest.ok())) update(active, rest, load_from(section, seed, {}, active));
  update(active & rest.beyond(), rest.governs, code(Limit::prestress));
  return rest;
}

// A state with N = 0 from which loads can be applied: the rest state, or failing that the one
// under the moment that keeps the section from bending.
FERROLITH_NOINLINE Answer origin_of(const LaneSection& section, Mask active) {
  Answer origin = at_rest(section, active);
  if (!any(active &= origin.beyond())) return origin;
  const Equilibrium found =
      equilibrate<false>(section, bending_path(section, 0.0), seed_of(section), active, 300);
  update(active & found.converged & survey_of(section, found.u, {}).admissible(), origin,
         solved(found.u, found.response.force, code(Limit::prestress)));
  return origin;
}

// The state on the rising branch under `load`.
FERROLITH_NOINLINE Answer solve_load(const LaneSection& section, const Vec3& load, Mask active) {
  const Mask impossible = (load.x < section.least_force * (1 + tolerance::kAdmitted)) |
                          (load.x > section.greatest_force * (1 + tolerance::kAdmitted));
  Answer answer = beyond(code(Limit::axial_force));
  if (!any(active &= !impossible)) return answer;
  Answer origin = origin_of(section, active & !section.convex);
  // A section that initial strains have cracked must follow its path: it may never close again.
  Mask direct = active;
  if (const Mask strained = active & (!section.convex) & (section.prestress > 0.0); any(strained)) {
    direct &= !(strained & origin.ok() & survey_of(section, origin.u, {}).softened);
  }
  update(active, answer,
         select(direct, solve_directly(section, load, seed_of(section), direct), Answer{}));
  if (!any(active &= !answer.ok())) return answer;
  update(active & section.convex, origin, origin_of(section, active & section.convex));
  update(active, answer, origin);
  if (any(active &= origin.ok()))
    update(active, answer, load_from(section, origin.u, load, active));
  return answer;
}

// The capacity along `direction` from the state `from`, whose forces lie on the ray's line.
inline Answer ray_capacity(const LaneSection& section, const Answer& from, const Vec3& base,
                           const Vec3& direction, Mask active) {
  if (!any(active &= from.ok())) return from;
  const Path path(section, base, direction);
  const Journey journey = march(section, path, point_on(section, path, from.u, active), {}, active);
  return select(active, capacity_of(section, journey), from);
}

}  // namespace ferrolith::FERROLITH_ISA
