#include "batch/threads.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

namespace ferrolith {
namespace {

using Clock = std::chrono::steady_clock;

// A batch that ends sooner than this would lose more by starting threads than it could gain.
constexpr std::chrono::microseconds kSoloTime{100};
constexpr std::chrono::milliseconds kInterruptPeriod{100};
constexpr std::size_t kChunksPerThread = 16;
constexpr std::size_t kMostGranulesPerChunk = 64;

// Unwinds the other threads after one has stored an error, so it never reaches the caller.
struct Abandoned : std::exception {};

}  // namespace

struct Queue::Shared {
  std::size_t cases, chunk, helpers_wanted;
  const std::function<void(Queue&)>& work;
  const std::function<void()>& check_interrupt;

  std::atomic<std::size_t> taken{0};
  std::atomic<bool> abandoned{false};
  Clock::time_point last_check = Clock::now();
  std::vector<std::thread> helpers{};
  std::mutex mutex{};  // guards the two members below
  std::size_t helpers_finished = 0;
  std::exception_ptr error{};
  std::condition_variable helper_finished{};

  template <class Function>
  void guarded(Function function) {
    try {
      function();
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (!error) error = std::current_exception();
      abandoned = true;
    }
  }

  void help() {
    Queue queue(*this, false);
    guarded([&] { work(queue); });
    const std::lock_guard lock(mutex);
    ++helpers_finished;
    helper_finished.notify_one();
  }

  void start_helpers() {
    try {
      while (helpers.size() < helpers_wanted) helpers.emplace_back([this] { help(); });
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
      // The system has no more threads to give: those that run do all the work.
    }
    helpers_wanted = 0;
  }

  bool wait_for_helpers() {
    std::unique_lock lock(mutex);
    return helper_finished.wait_for(lock, kInterruptPeriod,
                                    [&] { return helpers_finished == helpers.size(); });
  }
};

bool Queue::next(std::size_t& begin, std::size_t& end) {
  poll();
  begin = shared_.taken.fetch_add(shared_.chunk, std::memory_order_relaxed);
  end = std::min(begin + shared_.chunk, shared_.cases);
  return begin < end;
}

void Queue::poll() {
  if (shared_.abandoned.load(std::memory_order_relaxed)) throw Abandoned{};
  if (!is_caller_) return;
  const auto now = Clock::now();
  if (shared_.helpers_wanted > 0 && now - shared_.last_check > kSoloTime) shared_.start_helpers();
  if (shared_.check_interrupt && now - shared_.last_check > kInterruptPeriod) {
    shared_.last_check = now;
    shared_.check_interrupt();
  }
}

int usable_cores() {
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return CPU_COUNT(&allowed);
#endif
  return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

void run_batch(std::size_t cases, std::size_t granule, int threads,
               const std::function<void(Queue&)>& work,
               const std::function<void()>& check_interrupt) {
  if (cases == 0) return;
  const std::size_t granules = (cases + granule - 1) / granule;
  const std::size_t workers = std::min<std::size_t>(std::max(threads, 1), granules);
  const std::size_t chunk =
      granule *
      std::clamp<std::size_t>(granules / (workers * kChunksPerThread), 1, kMostGranulesPerChunk);
  Queue::Shared shared{cases, chunk, workers - 1, work, check_interrupt};
  Queue queue(shared, true);
  shared.guarded([&] { work(queue); });
  while (!shared.wait_for_helpers()) shared.guarded([&] { queue.poll(); });
  for (auto& helper : shared.helpers) helper.join();
  if (shared.error) std::rethrow_exception(shared.error);
}

}  // namespace ferrolith
