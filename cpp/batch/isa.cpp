#include "batch/isa.hpp"

#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || defined(_M_FP_FAST)
#error "Ferrolith needs NaN, infinity and sums in the order written: build it without fast math."
#endif

namespace ferrolith {
namespace {

#ifdef FERROLITH_HAS_AVX2
// The processor is asked directly: __builtin_cpu_supports needs a runtime library that clang-cl
// does not link.
struct Registers {
  std::uint32_t a, b, c, d;
};

Registers cpuid(std::uint32_t leaf) {
  Registers r{};
  __asm__ volatile("cpuid" : "=a"(r.a), "=b"(r.b), "=c"(r.c), "=d"(r.d) : "a"(leaf), "c"(0));
  return r;
}

// A bit for each kind of register that the system keeps when it switches threads.
std::uint32_t saved_registers() {
  Registers r{};
  __asm__ volatile("xgetbv" : "=a"(r.a), "=d"(r.d) : "c"(0));
  return r.a;
}

Isa fastest_isa() {
  constexpr std::uint32_t kFma = 1U << 12, kXgetbv = 1U << 27, kAvx = 1U << 28;  // leaf 1, c
  constexpr std::uint32_t kAvx2 = 1U << 5, kF = 1U << 16, kDq = 1U << 17, kVl = 1U << 31;  // 7, b
  constexpr std::uint32_t kYmmSaved = 0x06, kZmmSaved = 0xe6;
  const auto has = [](std::uint32_t bits, std::uint32_t all) { return (bits & all) == all; };
  if (cpuid(0).a < 7 || !has(cpuid(1).c, kFma | kXgetbv | kAvx)) return Isa::baseline;
  const std::uint32_t extended = cpuid(7).b, saved = saved_registers();
  if (!has(extended, kAvx2) || !has(saved, kYmmSaved)) return Isa::baseline;
  return has(extended, kF | kDq | kVl) && has(saved, kZmmSaved) ? Isa::avx512 : Isa::avx2;
}
#elif defined(FERROLITH_HAS_BASELINE)
Isa fastest_isa() { return Isa::baseline; }
#else
Isa fastest_isa() { return Isa::scalar; }
#endif

}  // namespace

const char* name_of(Isa isa) {
  constexpr const char* kNames[] = {"scalar", "baseline", "avx2", "avx512"};
  return kNames[static_cast<int>(isa)];
}

int lanes_of(Isa isa) { return 1 << static_cast<int>(isa); }

std::vector<Isa> available_isas() {
  const Isa fastest = fastest_isa();
  std::vector<Isa> found;
  for (const Isa isa : {Isa::scalar, Isa::baseline, Isa::avx2, Isa::avx512}) {
    if (isa <= fastest) found.push_back(isa);
  }
  return found;
}

Isa choose_isa(const std::string& name) {
  const std::vector<Isa> found = available_isas();
  if (name.empty()) return found.back();
  std::string choices;
  for (const Isa isa : found) {
    if (name == name_of(isa)) return isa;
    choices += (choices.empty() ? "" : ", ") + std::string(name_of(isa));
  }
  throw std::invalid_argument("FERROLITH_ISA = '" + name + "' is not available here; choose from " +
                              choices);
}

Isa active_isa() {
  static const Isa isa = [] {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): read once, and never written here
    const char* name = std::getenv("FERROLITH_ISA");
    return choose_isa(name != nullptr ? name : "");
  }();
  return isa;
}

}  // namespace ferrolith
