// Hands the cases of a batch to threads in chunks.
#pragma once

#include <cstddef>
#include <functional>

namespace ferrolith {

// One thread's view of the batch.
class Queue {
 public:
  struct Shared;
  Queue(Shared& shared, bool is_caller) : shared_(shared), is_caller_(is_caller) {}

  // Takes the next chunk [begin, end); false when none is left.
  bool next(std::size_t& begin, std::size_t& end);

  // Call at least every few milliseconds of work. Throws if the batch is being abandoned.
  void poll();

 private:
  Shared& shared_;
  bool is_caller_;
};

// The number of cores that this process may use.
int usable_cores();

// Runs `work` on up to `threads` threads, the caller's among them, until `cases` are done. Chunks
// start at multiples of `granule`. `check_interrupt`, if set, is called on the caller's thread a
// few times a second and may throw. The first exception stops every thread and is rethrown.
void run_batch(std::size_t cases, std::size_t granule, int threads,
               const std::function<void(Queue&)>& work,
               const std::function<void()>& check_interrupt);

}  // namespace ferrolith
