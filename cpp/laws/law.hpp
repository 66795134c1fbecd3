// Stress and tangent modulus of a law, on lanes.
#pragma once

#include <vector>

#include "batch/elementary.hpp"
#include "geometry/quadrature.hpp"
#include "laws/spec.hpp"

namespace ferrolith::FERROLITH_ISA {

struct Stress {
  Real value, modulus;
};

// A view of a piece's slots.
struct Piece {
  PieceKind kind;
  const Real* slots;

  FERROLITH_INLINE Real lo() const { return slots[0]; }
  FERROLITH_INLINE Real hi() const { return slots[1]; }
  FERROLITH_INLINE Real scale() const { return slots[3]; }
  FERROLITH_INLINE Real x(Real strain) const { return (strain - slots[2]) * slots[3]; }
  FERROLITH_INLINE Real c(int k) const { return slots[4 + k]; }
};

// Each formula names the rules that integrate it along a straight edge and along an arc.

// Along an edge the integrands have degree Degree + 2 at most, so that rule is exact.
template <int Degree>
struct PolynomialFormula : Piece {
  static constexpr int kDegree = Degree;
  static constexpr const auto& kEdgeRule = kGauss<Degree / 2 + 2>;
  static constexpr const auto& kArcRule = kGauss<(Degree > 2 ? 16 : 12)>;

  FERROLITH_INLINE Stress operator()(Real strain) const {
    if constexpr (Degree == 0) {
      return {c(0), 0.0};
    } else {
      const Real at = x(strain);
      Real slope = c(Degree), value = slope * at + c(Degree - 1);
      for (int k = Degree - 2; k >= 0; --k) {
        slope = slope * at + value;
        value = value * at + c(k);
      }
      return {value, slope * scale()};
    }
  }
};

// The rules count on a piece over which the denominator changes by a factor of 2.5 at most.
struct RationalFormula : Piece {
  static constexpr const auto& kEdgeRule = kGauss<10>;
  static constexpr const auto& kArcRule = kGauss<24>;

  FERROLITH_INLINE Stress operator()(Real strain) const {
    const Real at = x(strain), k = c(1), inverse = 1.0 / (1.0 + (k - 2.0) * at);
    const Real ratio = at * (k - at) * inverse;
    return {c(0) * ratio, c(0) * scale() * (k - 2.0 * at - (k - 2.0) * ratio) * inverse};
  }
};

struct PowerFormula : Piece {
  static constexpr const auto& kEdgeRule = kGauss<16, true>;
  static constexpr const auto& kArcRule = kGauss<32, true>;

  Stress operator()(Real strain) const {
    const Real at = min(x(strain), 1.0 - 0x1p-53), n = c(1);
    const Exponential rest = exponential(n * log1p(-at));
    return {-c(0) * rest.less_one, c(0) * scale() * n * rest.value / (1.0 - at)};
  }
};

// Calls `use` with the piece's formula.
template <class Use>
FERROLITH_INLINE void with_formula(const Piece& piece, Use use) {
  switch (piece.kind) {
    case PieceKind::constant:
      return use(PolynomialFormula<0>{piece});
    case PieceKind::linear:
      return use(PolynomialFormula<1>{piece});
    case PieceKind::quadratic:
      return use(PolynomialFormula<2>{piece});
    case PieceKind::quintic:
      return use(PolynomialFormula<5>{piece});
    case PieceKind::rational:
      return use(RationalFormula{piece});
    case PieceKind::power:
      return use(PowerFormula{piece});
  }
}

FERROLITH_NOINLINE Stress stress_of(const Piece& piece, Real strain) {
  Stress stress;
  with_formula(piece,
               [&](const auto& formula) FERROLITH_INLINE_LAMBDA { stress = formula(strain); });
  return stress;
}

FERROLITH_INLINE Stress with_secant_modulus(const Stress& stress, Real strain) {
  return {stress.value, select(strain == 0.0, stress.modulus, stress.value / strain)};
}

// Any piece, with the secant modulus in place of the tangent. On a plateau that is not a
// polynomial, hence the long rules.
struct SecantFormula : Piece {
  static constexpr const auto& kEdgeRule = kGauss<48, true>;
  static constexpr const auto& kArcRule = kEdgeRule;

  Stress operator()(Real strain) const {
    return with_secant_modulus(stress_of(*this, strain), strain);
  }
};

struct Law {
  const Real* slots;
  std::vector<Piece> pieces;

  Law(const LawSpec& spec, const Real* model_slots) : slots(model_slots + spec.slot) {
    pieces.reserve(spec.pieces.size());
    for (const PieceSpec& piece : spec.pieces)
      pieces.push_back({piece.kind, model_slots + piece.slot});
  }

  FERROLITH_INLINE Real operator[](LawSlot slot) const { return slots[slot]; }

  FERROLITH_INLINE Stress at(Real strain) const {
    Stress stress;
    for (const Piece& piece : pieces) {
      const Mask inside = (strain > piece.lo()) & (strain <= piece.hi());
      Stress own;
      if (piece.kind == PieceKind::linear) {
        own = PolynomialFormula<1>{piece}(strain);
      } else if (piece.kind == PieceKind::constant) {
        own = PolynomialFormula<0>{piece}(strain);
      } else if (any(inside)) {
        own = stress_of(piece, strain);
      }
      update(inside, stress.value, own.value);
      update(inside, stress.modulus, own.modulus);
    }
    return stress;
  }
};

}  // namespace ferrolith::FERROLITH_ISA
