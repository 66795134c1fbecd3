// The calls that solve a batch of cases.

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <vector>

#include "api/assembly.hpp"
#include "api/checks.hpp"
#include "api/errors.hpp"
#include "section/job.hpp"

namespace ferrolith::api {
namespace {

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
constexpr int kMostThreads = 1024;
// A batch is run this many cases at a time, so that its working memory stays small.
constexpr std::size_t kBlock = std::size_t{1} << 16;

static_assert(sizeof(ferrolith_plane) == 3 * sizeof(double) &&
              sizeof(ferrolith_forces) == 3 * sizeof(double));

// Some cases of a batch, and how they are to be run.
struct Block {
  const Model& model;
  std::size_t count;
  const double* inputs;  // three a case
  std::uint32_t options;
  int threads;
};

// The core's results for one task.
class Output {
 public:
  Output(const Block& block, Task task) : count_(block.count) {
    Job job;
    job.task = task;
    job.model = &block.model;
    job.cases = count_;
    job.restrained = (block.options & FERROLITH_RESTRAINED) != 0;
    for (std::size_t k = 0; k < 3; ++k) job.inputs.push_back({block.inputs + k, {{count_, 3}}});
    const Layout layout = layout_of(job);
    // One spare entry each, as the core may not be handed a null pointer.
    states_.resize(kStateFields * count_ * layout.states + 1);
    codes_.resize(2 * count_ * layout.states + 1);
    numbers_.resize(count_ * layout.numbers + 1);
    job.states = states_.data();
    job.codes = codes_.data();
    job.numbers = numbers_.data();
    run_job(job, active_isa(), block.threads);
  }

  ferrolith_state state(std::size_t index) const {
    const auto field = [&](std::size_t k) { return states_[k * count_ + index]; };
    return {{field(0), field(1), field(2)},
            {field(3), field(4), field(5)},
            codes_[index],
            codes_[count_ + index]};
  }

  double number(std::size_t index) const { return numbers_[index]; }

 private:
  std::size_t count_;
  std::vector<double> states_, numbers_;
  std::vector<std::uint8_t> codes_;
};

void find_states(const Block& block, Task task, ferrolith_state* results) {
  const Output output(block, task);
  for (std::size_t k = 0; k < block.count; ++k) results[k] = output.state(k);
}

void find_forces(const Block& block, ferrolith_state* results) {
  find_states(block, Task::forces, results);
}

void find_planes(const Block& block, ferrolith_state* results) {
  find_states(block, Task::solve, results);
}

void find_tangents(const Block& block, ferrolith_tangent* results) {
  const Output forces(block, Task::forces), tangents(block, Task::tangent);
  for (std::size_t k = 0; k < block.count; ++k) {
    results[k].state = forces.state(k);
    const bool ok = results[k].state.status == FERROLITH_CONVERGED;
    for (std::size_t n = 0; n < 9; ++n)
      results[k].matrix[n / 3][n % 3] = ok ? tangents.number(9 * k + n) : kNaN;
  }
}

void find_utilisations(const Block& block, ferrolith_utilisation* results) {
  const bool constant_N = (block.options & FERROLITH_CONSTANT_N) != 0;
  const Output output(block, constant_N ? Task::utilisation_at_N : Task::ray);
  for (std::size_t k = 0; k < block.count; ++k) results[k] = {output.number(k), output.state(k)};
}

ferrolith_state state_of(const ferrolith_state& result) { return result; }
ferrolith_state state_of(const ferrolith_tangent& result) { return result.state; }
ferrolith_state state_of(const ferrolith_utilisation& result) { return result.capacity; }

constexpr ferrolith_state kNoState{
    {kNaN, kNaN, kNaN}, {kNaN, kNaN, kNaN}, FERROLITH_INVALID, FERROLITH_LIMIT_NONE};
void invalidate(ferrolith_state& result) { result = kNoState; }
void invalidate(ferrolith_utilisation& result) { result = {kNaN, kNoState}; }
void invalidate(ferrolith_tangent& result) {
  result = {{{kNaN, kNaN, kNaN}, {kNaN, kNaN, kNaN}, {kNaN, kNaN, kNaN}}, kNoState};
}

const char* name_of(const ferrolith_plane*) { return "planes"; }
const char* name_of(const ferrolith_forces*) { return "loads"; }

std::string shown(const ferrolith_plane& p) {
  return listed({{"eps0", p.eps0}, {"kappa_y", p.kappa_y}, {"kappa_z", p.kappa_z}});
}
std::string shown(const ferrolith_forces& f) {
  return listed({{"N", f.N}, {"My", f.My}, {"Mz", f.Mz}});
}

std::string cause_of(const ferrolith_state& state) {
  if (state.status == FERROLITH_NOT_CONVERGED) return "no equilibrium was found";
  if (state.status == FERROLITH_INVALID)
    return "a number is not finite, or the laws set no bound on the capacity";
  return std::string("beyond the section's capacity (") + ferrolith_limit_name(state.governs) + ")";
}

template <class Case, class Result>
void report_failures(std::size_t count, const Case* cases, const Result* results) {
  const auto failed = [](const Result& result) {
    return state_of(result).status != FERROLITH_CONVERGED;
  };
  const Result* first = std::find_if(results, results + count, failed);
  if (first == results + count) return;
  std::string message;
  if (count > 1) {
    message = std::to_string(std::count_if(first, results + count, failed)) + " of " +
              std::to_string(count) + " cases failed, the first at index " +
              std::to_string(first - results) + ": ";
  }
  throw CasesFailed(message + shown(cases[first - results]) + ": " + cause_of(state_of(*first)));
}

bool overlap(const void* a, const void* a_end, const void* b, const void* b_end) {
  return std::less<>{}(a, b_end) && std::less<>{}(b, a_end);
}

template <class Case, class Result>
ferrolith_code run(const ferrolith_section* section, std::size_t count, const Case* cases,
                   std::uint32_t options, std::uint32_t known_options, int threads, Result* results,
                   void (*find)(const Block&, Result*)) noexcept {
  // A greater count is a negative number that has wrapped around.
  const bool countable = count <= PTRDIFF_MAX / sizeof(Result);
  const ferrolith_code code = guarded([&] {
    const Model& model = pointee("section", section).model;
    require(countable, "is more than memory can hold", {{"count", static_cast<double>(count)}});
    require((options & ~known_options) == 0, "holds an option that this function does not take",
            {{"options", static_cast<double>(options)}});
    check_between({"threads", static_cast<double>(threads)}, 0, kMostThreads);
    if (count == 0) return;
    pointee(name_of(cases), cases);
    pointee("results", results);
    if (overlap(cases, cases + count, results, results + count))
      throw std::invalid_argument(std::string(name_of(cases)) + " and results overlap in memory");

    const int workers = threads > 0 ? threads : usable_cores();
    for (std::size_t first = 0; first < count; first += kBlock) {
      const auto* inputs = reinterpret_cast<const double*>(cases + first);
      find({model, std::min(kBlock, count - first), inputs, options, workers}, results + first);
    }
    report_failures(count, cases, results);
  });
  // Zeroed memory would read as "converged" to a caller who has not looked at the code.
  if (code != FERROLITH_OK && code != FERROLITH_CASES_FAILED && countable && results != nullptr) {
    for (std::size_t k = 0; k < count; ++k) invalidate(results[k]);
  }
  return code;
}

}  // namespace
}  // namespace ferrolith::api

using namespace ferrolith::api;

ferrolith_code ferrolith_section_forces(const ferrolith_section* section, size_t count,
                                        const ferrolith_plane* planes, int32_t threads,
                                        ferrolith_state* results) {
  return run(section, count, planes, 0, 0, threads, results, find_forces);
}

ferrolith_code ferrolith_section_tangent(const ferrolith_section* section, size_t count,
                                         const ferrolith_plane* planes, int32_t threads,
                                         ferrolith_tangent* results) {
  return run(section, count, planes, 0, 0, threads, results, find_tangents);
}

ferrolith_code ferrolith_section_solve(const ferrolith_section* section, size_t count,
                                       const ferrolith_forces* loads, uint32_t options,
                                       int32_t threads, ferrolith_state* results) {
  return run(section, count, loads, options, FERROLITH_RESTRAINED, threads, results, find_planes);
}

ferrolith_code ferrolith_section_utilisation(const ferrolith_section* section, size_t count,
                                             const ferrolith_forces* loads, uint32_t options,
                                             int32_t threads, ferrolith_utilisation* results) {
  return run(section, count, loads, options, FERROLITH_RESTRAINED | FERROLITH_CONSTANT_N, threads,
             results, find_utilisations);
}
