#include "section/job.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>

namespace ferrolith {

// clang-format off
namespace scalar { void work_on_sections(const Job& job, Queue& queue); }
namespace baseline { void work_on_sections(const Job& job, Queue& queue); }
namespace avx2 { void work_on_sections(const Job& job, Queue& queue); }
namespace avx512 { void work_on_sections(const Job& job, Queue& queue); }
// clang-format on

Layout layout_of(const Job& job) {
  switch (job.task) {
    case Task::forces:
    case Task::solve:
    case Task::eccentric_capacity:
    case Task::capacity:
      return {3, 0, 1, 0};
    case Task::at_curvature:
      return {4, 1, job.items, 0};
    case Task::ray:
    case Task::utilisation_at_N:
      return {3, 0, 1, 1};
    case Task::curve:
    case Task::eccentric_curve:
      return {3, 0, job.items, 0};
    case Task::curve_keys:
    case Task::eccentric_keys:
      return {3, 0, 4, 0};
    case Task::axial_limits:
      return {2, 0, 2, 0};
    case Task::axial_tips:
      return {0, 0, 2, 0};
    case Task::diagram_keys:
      return {4, 0, 2, 0};
    case Task::contour:
      return {5, 0, 1, 0};
    case Task::face_reaches:
      return {4, 0, 1, 0};
    case Task::sizing: {
      std::size_t groups = 0;
      for (const SizedSlot& sized : job.sized) groups = std::max(groups, sized.group + 1);
      return {4, 3, 1, 2 + groups};
    }
    case Task::faces:
      return {3, 0, 0, 2};
    case Task::tangent:
    case Task::secant:
      return {3, 0, 0, 9};
    case Task::stress:
      return {1, 0, 0, 2};
  }
  throw std::invalid_argument("unknown task");
}

void check_model(const Model& model) {
  const std::size_t slots = model.values.size();
  const auto need = [&](std::size_t first, std::size_t count, std::size_t each = 1) {
    if (first > slots || count > (slots - first) / each)
      throw std::invalid_argument("the model points past its slots");
  };
  need(0, kModelSlots);
  if (model.parts.empty()) throw std::invalid_argument("the model has no parts");
  for (const PartSpec& part : model.parts) {
    need(part.slot, kPartSlots);
    need(part.law.slot, kLawSlots);
    for (const PieceSpec& piece : part.law.pieces) {
      const auto kind = static_cast<std::size_t>(piece.kind);
      if (kind >= std::size(kCoefficients)) throw std::invalid_argument("unknown kind of piece");
      need(piece.slot, 4 + kCoefficients[kind]);
    }
    for (const PolygonSpec& polygon : part.polygons) {
      if (polygon.vertices < 3) throw std::invalid_argument("a polygon has under three vertices");
      need(polygon.slot, polygon.vertices, 2);
    }
    for (const CircleSpec& circle : part.circles) need(circle.slot, 3);
    for (const PointsSpec& points : part.points) need(points.slot, points.count, 4);
  }
}

void run_job(const Job& job, Isa isa, int threads, const std::function<void()>& check_interrupt) {
  if (job.inputs.size() != layout_of(job).inputs)
    throw std::invalid_argument("the task takes another number of inputs");
  const std::size_t slots = job.model->values.size();
  const auto outside = [&](const auto& entry) { return entry.slot >= slots; };
  if (std::any_of(job.varying.begin(), job.varying.end(), outside) ||
      std::any_of(job.sized.begin(), job.sized.end(), outside)) {
    throw std::invalid_argument("the job points past the model's slots");
  }

  auto* work = &scalar::work_on_sections;
#ifdef FERROLITH_HAS_BASELINE
  if (isa == Isa::baseline) work = &baseline::work_on_sections;
#endif
#ifdef FERROLITH_HAS_AVX2
  if (isa == Isa::avx2) work = &avx2::work_on_sections;
#endif
#ifdef FERROLITH_HAS_AVX512
  if (isa == Isa::avx512) work = &avx512::work_on_sections;
#endif
  run_batch(
      job.cases, lanes_of(isa), threads, [&](Queue& queue) { work(job, queue); }, check_interrupt);
}

}  // namespace ferrolith
