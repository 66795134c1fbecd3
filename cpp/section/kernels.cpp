// The section solvers for one instruction set.

#include "section/curve_tasks.hpp"
#include "section/diagram_tasks.hpp"
#include "section/prepare.hpp"
#include "section/sizing.hpp"
#include "section/state_tasks.hpp"

namespace ferrolith::FERROLITH_ISA {
namespace {

void run_task(Pack& pack) {
  switch (pack.job.task) {
    case Task::forces:
      return run_forces(pack);
    case Task::solve:
      return run_solve(pack);
    case Task::at_curvature:
      return run_at_curvature(pack);
    case Task::capacity:
      return run_capacity(pack);
    case Task::eccentric_capacity:
      return run_eccentric_capacity(pack);
    case Task::ray:
      return run_ray(pack);
    case Task::utilisation_at_N:
      return run_utilisation_at_N(pack);
    case Task::curve:
      return run_curve(pack, false);
    case Task::curve_keys:
      return run_curve(pack, true);
    case Task::eccentric_curve:
      return run_eccentric_curve(pack, false);
    case Task::eccentric_keys:
      return run_eccentric_curve(pack, true);
    case Task::axial_limits:
      return run_axial_limits(pack, false);
    case Task::axial_tips:
      return run_axial_limits(pack, true);
    case Task::diagram_keys:
      return run_diagram_keys(pack);
    case Task::contour:
      return run_contour(pack);
    case Task::face_reaches:
      return run_face_reaches(pack);
    case Task::sizing:
      return run_sizing(pack);
    case Task::faces:
      return run_faces(pack);
    case Task::tangent:
      return run_stiffness<Mode::full>(pack);
    case Task::secant:
      return run_stiffness<Mode::secant>(pack);
    case Task::stress:
      return run_stress(pack);
  }
}

}  // namespace

void work_on_sections(const Job& job, Queue& queue) {
  Pack pack(job, queue);
  for (std::size_t begin = 0, end = 0; queue.next(begin, end);) {
    for (std::size_t first = begin; first < end; first += kLanes) {
      pack.open(first, end);
      run_task(pack);
      pack.close();
    }
  }
}

}  // namespace ferrolith::FERROLITH_ISA
