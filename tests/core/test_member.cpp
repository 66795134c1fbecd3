// A simply supported elastic beam with one branch, through member/job.hpp, against closed forms.

#include <cmath>
#include <vector>

#include "api/assembly.hpp"
#include "check.hpp"
#include "member/job.hpp"
#include "specimens.hpp"

using namespace ferrolith::member;

namespace {

constexpr double L = 6000, q = 20, E = 30e3, EA = E * 300 * 500, EI = EA * 500 * 500 / 12;
constexpr double kBranchArea = 1257, kBranchE = 200e3, e = 200;  // e is below the axis
constexpr double D = 1 / (kBranchE * kBranchArea) + 1 / EA + e * e / EI;
// The scheme is of second order, and its cells are under a hundredth of the bond's own length.
constexpr double kCells = 2400, kMeshError = 1e-5;
enum StationColumn : std::size_t { kX = 0, kDeflection = 4, kForce = 10, kSlip = 11 };

// One member for each bond stiffness.
std::vector<MemberResult> solved(const std::vector<double>& G) {
  const fl::Section section(plain(fl::Law::elastic(E))), branch(plain(fl::Law::elastic(kBranchE)));
  MemberJob job;
  job.cases = G.size();
  job.models = {{&section.handle()->model, {}}, {&branch.handle()->model, {}}};
  const auto add = [&](const std::vector<double>& more) {
    job.numbers.insert(job.numbers.end(), more.begin(), more.end());
  };
  add({L, 1e-5, kCells, 0, 0, 1, 0, 0});                   // linear, with no cracks
  add({1, 0, 0, 0, 0});                                    // the section
  add({2, 0, kRigid, 0, 0, L, kRigid, 0, 0});              // the supports
  add({1, kBranchArea, 1e-5, 1, 0, 1, 0, L, -e, -e, -e});  // the branch and its profile
  add({1, 0, L});                                          // its bond, up to G
  job.varying.push_back({job.numbers.size(), {G.data(), {{G.size(), 1}}}});
  add({0, 0, 0, 0, static_cast<double>(ferrolith::Limit::pull_out), 0});  // and no anchors
  add({1, 0, 1, 0, L, q, q, 0, 0, 0, 0, 0, 1, 0, 0, 0});  // a stage with a line load

  std::vector<MemberResult> results(G.size());
  run_members(job, 2, [&](std::size_t index, MemberResult&& result) {
    results[index] = std::move(result);
  });
  return results;
}

double at(Table& stations, StationColumn column, double x) {
  std::size_t row = 1;
  while (row + 1 < stations.rows && stations.at(kX, row) < x) ++row;
  const double share =
      (x - stations.at(kX, row - 1)) / (stations.at(kX, row) - stations.at(kX, row - 1));
  return stations.at(column, row - 1) +
         share * (stations.at(column, row) - stations.at(column, row - 1));
}

}  // namespace

// The branch's force solves N'' = G (D N - M e / EI) with N = 0 at both ends, and the slip is N' /
// G. The curvature is (M - N e) / EI.
TEST(a_branch_that_slips) {
  const std::vector<double> G{20, 100, 500};
  std::vector<MemberResult> results = solved(G);
  for (std::size_t k = 0; k < G.size(); ++k) {
    const double rate2 = G[k] * D, rate = std::sqrt(rate2), half = rate * L / 2, c = e / (EI * D);
    const double force = c * q * (L * L / 8 - (1 - 1 / std::cosh(half)) / rate2);
    const double slip = c * q * (L / 2 - std::tanh(half) / rate) / G[k];
    const double bare = 5 * q * L * L * L * L / (384 * EI);
    const double deflection = bare * (1 - c * e) + force * e / (EI * rate2);

    CHECK(results[k].stages.at(0).status == ferrolith::Status::converged);
    Table& stations = results[k].tables.at(kStations);
    CHECK_CLOSE(at(stations, kForce, L / 2), force, kMeshError);
    CHECK_CLOSE(at(stations, kSlip, 0), slip, kMeshError);
    CHECK_CLOSE(at(stations, kDeflection, L / 2), deflection, kMeshError);
    CHECK_CLOSE(results[k].tables.at(kReactions).at(0, 1), q * L / 2, 1e-12);
  }
}
