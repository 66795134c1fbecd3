// A stress-strain law as plain data. Its numbers lie in the slots of a model, so that any of them
// may differ from case to case.
#pragma once

#include <cstddef>
#include <vector>

namespace ferrolith {

// The stress of a piece, with x = (strain - origin) * scale.
enum class PieceKind : int {
  constant,   // c0
  linear,     // c0 + c1 x
  quadratic,  // c0 + c1 x + c2 x^2
  quintic,    // c0 + ... + c5 x^5
  rational,   // c0 (k x - x^2) / (1 + (k - 2) x), k = c1
  power,      // c0 (1 - (1 - x)^n), n = c1; x = 1 is at or below the piece's lowest strain
};

constexpr int kCoefficients[] = {1, 2, 3, 6, 2, 2};

// Slots: lo, hi, origin, scale, then the coefficients. It holds for lo < strain <= hi.
struct PieceSpec {
  PieceKind kind;
  std::size_t slot;
};

// The slots of a law, in order. A strain that is never reached is infinite.
enum LawSlot : std::size_t {
  kModulus,     // at zero strain
  kLimitLow,    // failure strains
  kLimitHigh,   //
  kPivot,       // failure strain under uniform compression, if it is short of kLimitLow
  kSoftenLow,   // between these two the stress never falls as the strain rises
  kSoftenHigh,  //
  kCrack,       //
  kYieldLow,    //
  kYieldHigh,   //
  kStressLow,   // bounds on the stress
  kStressHigh,  //
  kLawSlots,
};

// The pieces do not overlap, the stress is zero where there is none, and it is continuous: a jump
// is a very steep linear piece, whose integral is the term that the jump adds to the tangent.
// Past its failure strains a law carries on, so that a search may overshoot and come back.
struct LawSpec {
  std::size_t slot;
  std::vector<PieceSpec> pieces;
};

}  // namespace ferrolith
