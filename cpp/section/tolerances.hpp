// Every tolerance of the section solvers.
#pragma once

namespace ferrolith::tolerance {

// A force residual, over the forces at work in the section.
constexpr double kForce = 1e-10;
// The rounding of a force, over the section's axial stiffness times its strain.
constexpr double kRounding = 1e-14;
// A strain that is as good as zero.
constexpr double kNoStrain = 1e-30;
// How closely a strain limit, cracking or yield is located, over that strain.
constexpr double kEvent = 1e-10;
// How far past its limit a strain may lie and still count as within it, over the limit.
constexpr double kAdmitted = 1e-9;
// The width at which a bracket on a path has closed, over the strains there.
constexpr double kBracket = 1e-11;
// The least stiffness in a Newton step, over the section's initial stiffness.
constexpr double kStiffness = 1e-13;
// Levels that are one level, and first moments that are zero, over the section's size.
constexpr double kSameLevel = 1e-14;
constexpr double kSymmetry = 1e-11;
// The width at which a search over loads or areas ends, over its range.
constexpr double kSearch = 1e-9;

// No path goes past this strain, whatever the laws allow.
constexpr double kLargeStrain = 1.0;
// The order of the strains at which materials yield and fail; it only sizes first steps.
constexpr double kTypicalStrain = 1e-3;

}  // namespace ferrolith::tolerance
