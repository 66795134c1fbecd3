// One call into the section solvers: a task, a model and a batch of cases. Units are N and mm.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "batch/column.hpp"
#include "batch/isa.hpp"
#include "batch/threads.hpp"
#include "section/model.hpp"

namespace ferrolith {

// Each task's inputs, then what it gives. Unless said otherwise that is one state a case.
// "cos, sin" is the direction of the moment, from +My toward +Mz.
enum class Task : int {
  forces,              // eps0, kappa_y, kappa_z
  solve,               // N, My, Mz
  at_curvature,        // N, cos, sin, [kappa]  ->  a state for each kappa
  capacity,            // N, cos, sin
  eccentric_capacity,  // eccentricity, cos, sin
  ray,                 // N, My, Mz  ->  the capacity along the load; number: load over capacity
  utilisation_at_N,    // N, My, Mz  ->  the capacity at that N; number: moment over capacity
  curve,               // N, cos, sin  ->  `items` states from the start to failure
  curve_keys,          // N, cos, sin  ->  cracking, first yield, peak, ultimate
  eccentric_curve,     // eccentricity, cos, sin  ->  as `curve`
  eccentric_keys,      // eccentricity, cos, sin  ->  as `curve_keys`
  axial_limits,        // cos, sin  ->  compression, tension; with no moment across the direction
  axial_tips,          // nothing  ->  compression, tension; with whatever moments suit
  diagram_keys,        // least N, greatest N, cos, sin  ->  greatest moment, balanced
  contour,             // N, My, Mz, cos, sin  ->  the capacity from that load in that direction
  face_reaches,        // N, cos, sin, stress  ->  where the concrete reaches it; linear laws only
  sizing,              // greatest area, [N], [My], [Mz]  ->  the governing case's capacity;
                       //   numbers: that case, its utilisation, the area of each group
  faces,               // eps0, kappa_y, kappa_z  ->  numbers: least and greatest concrete strain
  tangent,             // eps0, kappa_y, kappa_z  ->  numbers: the 3 x 3 matrix
  secant,              // the same
  stress,              // strain  ->  numbers: stress and tangent modulus of the first part's law
};

// eps0, kappa_y, kappa_z, N, My, Mz
constexpr std::size_t kStateFields = 6;

// For `sizing`: a slot that holds an area, and the group of bars that it belongs to.
struct SizedSlot {
  std::size_t slot, group;
};

struct Job {
  Task task{};
  const Model* model = nullptr;
  std::size_t cases = 0;
  std::vector<VaryingSlot> varying;
  std::vector<Column> inputs;
  std::size_t items = 1;    // the length of the [lists], or the points of a curve
  bool restrained = false;  // hold the neutral axis square to the direction
  std::vector<SizedSlot> sized;

  double* states = nullptr;       // [kStateFields][cases][states]; NaN where a case failed
  std::uint8_t* codes = nullptr;  // [2][cases][states]: Status, Limit
  double* numbers = nullptr;      // [cases][numbers]
};

struct Layout {
  std::size_t inputs, lists;  // the last `lists` of the inputs have `items` entries a case
  std::size_t states, numbers;
};

// Needs only the job's task, items and sized slots.
Layout layout_of(const Job& job);

// Throws std::invalid_argument if the model points outside its own slots.
void check_model(const Model& model);

void run_job(const Job& job, Isa isa, int threads,
             const std::function<void()>& check_interrupt = {});

}  // namespace ferrolith
