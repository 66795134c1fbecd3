// The sharing of a batch among threads, and the choice of instruction set.

#include <algorithm>
#include <atomic>
#include <stdexcept>
#include <thread>
#include <vector>

#include "batch/isa.hpp"
#include "batch/threads.hpp"
#include "check.hpp"

using namespace ferrolith;

namespace {

// Keeps the caller's thread in the batch until another has joined it.
void wait_for_company(Queue& queue, std::atomic<int>& arrived) {
  for (++arrived; arrived < 2; std::this_thread::yield()) queue.poll();
}

}  // namespace

TEST(every_case_is_handed_out_once) {
  for (const std::size_t cases : {17, 1000, 100'003}) {
    std::vector<std::atomic<int>> visits(cases);
    std::atomic<int> arrived = 0, misaligned = 0;
    const auto work = [&](Queue& queue) {
      wait_for_company(queue, arrived);
      for (std::size_t begin = 0, end = 0; queue.next(begin, end);) {
        misaligned += begin % 8 != 0;
        for (std::size_t k = begin; k < end; ++k) ++visits[k];
      }
    };
    run_batch(cases, 8, 3, work, {});
    CHECK(std::all_of(visits.begin(), visits.end(), [](const auto& count) { return count == 1; }));
    CHECK(misaligned == 0);
    CHECK(arrived == 3);
  }
}

// In these two the other threads would poll for ever if they were not stopped.
TEST(an_error_on_another_thread_reaches_the_caller) {
  const auto work = [caller = std::this_thread::get_id()](Queue& queue) {
    if (std::this_thread::get_id() != caller) throw std::runtime_error("from a helper");
    for (;; std::this_thread::yield()) queue.poll();
  };
  CHECK_THROWS("from a helper", run_batch(100, 1, 3, work, {}));
}

TEST(an_interrupt_stops_every_thread) {
  const auto work = [](Queue& queue) {
    for (;; std::this_thread::yield()) queue.poll();
  };
  CHECK_THROWS("interrupted",
               run_batch(100, 1, 3, work, [] { throw std::runtime_error("interrupted"); }));
}

TEST(instruction_sets) {
  const std::vector<Isa> found = available_isas();
  CHECK(found.front() == Isa::scalar);
  CHECK(choose_isa("") == found.back());
  CHECK(choose_isa("scalar") == Isa::scalar);
  CHECK_THROWS("'sse9' is not available here; choose from scalar", choose_isa("sse9"));
#if defined(__x86_64__) && defined(__GLIBC__)
  // Against the compiler's own detection.
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512vl");
  CHECK(found.back() == (avx512 ? Isa::avx512 : avx2 ? Isa::avx2 : Isa::baseline));
#endif
}
