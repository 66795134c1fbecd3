// The instruction sets that the kernels are compiled for.
#pragma once

#include <string>
#include <vector>

namespace ferrolith {

enum class Isa { scalar, baseline, avx2, avx512 };

const char* name_of(Isa isa);
int lanes_of(Isa isa);

// Those that this build holds and this processor runs, slowest first.
std::vector<Isa> available_isas();

// The one named, or the fastest for an empty name. Throws std::invalid_argument if not available.
Isa choose_isa(const std::string& name);

// The choice that the variable FERROLITH_ISA made when this was first called.
Isa active_isa();

}  // namespace ferrolith
