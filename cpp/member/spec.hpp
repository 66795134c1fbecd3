// One member and its history, as plain data. Units are N and mm; loads are positive downward.
#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <vector>

#include "batch/status.hpp"
#include "section/model.hpp"

namespace ferrolith::member {

constexpr double kRigid = std::numeric_limits<double>::infinity();
constexpr std::size_t kMostCells = 10'000'000;
// The stage of an anchor that comes in when its tendon is locked off.
constexpr int kAtLockOff = -1;

// A section, with its reference point on the member's axis. The three are indices of models:
// with every law linear; with the laws as they are and concrete linear in tension; and with
// concrete that takes no tension. A linear analysis uses only the first.
struct SectionSpec {
  double x;
  std::size_t linear, uncracked, cracked;
};

// The height above the axis, as a parabola through the ends and the middle of a stretch.
struct ProfilePiece {
  double start, end, at_start, at_middle, at_end;

  bool level() const { return at_start == at_middle && at_middle == at_end; }
};

// Force a length against slip: the line G, or the points, mirrored and level past the last.
struct BondSpec {
  double start, end, G;
  int stage;
  std::vector<double> slips, flows;  // from (0, 0)
  Limit failure;
};

struct AnchorSpec {
  double x, start, end;  // spread from start to end, if they differ
  double K, strength;
  int stage;
};

struct BranchSpec {
  double area, alpha;
  std::size_t law;  // a model whose first part has it
  int stage;
  std::vector<ProfilePiece> profile;  // covers the branch from end to end
  std::vector<BondSpec> bond;
  std::vector<AnchorSpec> anchors;

  double start() const { return profile.front().start; }
  double end() const { return profile.back().end; }
};

// Against deflection, rotation and sliding; zero where free.
struct SupportSpec {
  double x;
  std::array<double, 3> stiffness;
};

struct PointLoad {
  double x, force, couple;  // the couple is clockwise
};

struct LineLoad {
  double start, end, at_start, at_end;
};

// Forces that are given outright over a stretch, not found from loads.
struct GivenForces {
  double start, end, N, M_start, M_end;
};

// The force falls as exp(-mu (angle + wobble * length)) from each jack; zero is no jack.
struct JackSpec {
  std::size_t branch;
  double left, right, mu, wobble;
};

struct LockOffSpec {
  std::size_t branch;
  double set;
};

// What is added in one stage.
struct StageSpec {
  std::vector<PointLoad> points;
  std::vector<LineLoad> lines;
  std::vector<GivenForces> given;
  double unit_weight = 0, shrinkage = 0, warming_top = 0, warming_bottom = 0;
  std::vector<double> prestrains;  // one a branch
  std::vector<JackSpec> jacks;
  std::vector<LockOffSpec> lock_offs;
};

enum class Analysis : int { linear, discrete, smeared };

struct MemberSpec {
  double length, alpha;
  std::size_t cells;  // zero lets the mesh follow the bond
  Analysis analysis;
  double fct;
  int steps;
  bool to_failure;  // the last stage's loads grow until the member fails
  std::vector<double> cracks;
  std::vector<SectionSpec> sections;  // in order of x; linear between neighbours
  std::vector<SupportSpec> supports;
  std::vector<BranchSpec> branches;
  std::vector<StageSpec> stages;
  std::vector<Model> models;
};

// Reads everything but the models from a flat list of numbers, in the order of the fields above
// with each list led by its length. Throws std::invalid_argument if it does not fit.
void read_member(const std::vector<double>& numbers, MemberSpec& spec);

}  // namespace ferrolith::member
