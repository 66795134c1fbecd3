#include "batch/isa.hpp"

#include <stdexcept>

namespace ferrolith {

const char* name_of(Isa isa) {
  constexpr const char* kNames[] = {"scalar", "baseline", "avx2", "avx512"};
  return kNames[static_cast<int>(isa)];
}

int lanes_of(Isa isa) { return 1 << static_cast<int>(isa); }

std::vector<Isa> available_isas() {
  std::vector<Isa> found{Isa::scalar};
#ifdef FERROLITH_HAS_BASELINE
  found.push_back(Isa::baseline);
#endif
#ifdef FERROLITH_HAS_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) found.push_back(Isa::avx2);
#endif
#ifdef FERROLITH_HAS_AVX512
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl")) {
    found.push_back(Isa::avx512);
  }
#endif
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

}  // namespace ferrolith
