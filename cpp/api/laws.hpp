// A law of the C interface, as the pieces and limits of laws/spec.hpp.
//
// The Python package builds the same pieces; tests/core/parity.py holds the two together.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "ferrolith.h"
#include "laws/spec.hpp"

namespace ferrolith::api {

// A jump in stress is a ramp this wide in strain. Over an outline it is as good as vertical. A
// single fibre must be able to rest on it, and needs a width that rounding does not swamp.
constexpr double kOutlineRamp = 1e-14, kFibreRamp = 1e-7;

struct Piece {
  PieceKind kind;
  std::vector<double> slots;

  bool operator==(const Piece&) const = default;
};

struct Diagram {
  std::vector<Piece> pieces;
  std::array<double, kLawSlots> slots;

  bool operator==(const Diagram&) const = default;
};

// An elastic law counts as concrete in a region, and as reinforcement in a bar.
enum class Material { concrete, reinforcement, either };

struct Tension {
  double fct, eps_tu;

  bool operator==(const Tension&) const = default;
};

struct Law {
  Material material;
  Diagram without_tension;
  std::optional<Tension> tension{};

  Diagram diagram(double ramp) const;
  bool operator==(const Law&) const = default;
};

}  // namespace ferrolith::api

struct ferrolith_law {
  ferrolith::api::Law law;
};
