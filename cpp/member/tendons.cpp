#include "member/tendons.hpp"

#include <algorithm>
#include <cmath>

namespace ferrolith::member {
namespace {

Tendon::Pull pull_from(const Bar& bar, const JackSpec& jack, bool left) {
  const Mesh& mesh = bar.mesh;
  const BranchSpec& spec = bar.spec.branches[jack.branch];
  const std::size_t start = mesh.nodes[mesh.mark_at(spec.start())],
                    end = mesh.nodes[mesh.mark_at(spec.end())];
  Tendon::Pull pull{left ? jack.left : jack.right, left ? start : end, left ? end : start, false,
                    std::vector<double>(mesh.cells())};
  for (const PointAnchor& anchor : bar.anchors) {
    if (anchor.branch != jack.branch || anchor.spec->stage == kAtLockOff) continue;
    pull.far = left ? std::min(pull.far, mesh.nodes[anchor.mark])
                    : std::max(pull.far, mesh.nodes[anchor.mark]);
    pull.anchored = true;
  }

  // The angle is followed through both ends of each cell, so that kinks and reversals all count.
  double turned = 0, last = std::nan("");
  for (std::size_t node = pull.near; node != pull.far; left ? ++node : --node) {
    const std::size_t cell = left ? node : node - 1;
    const ProfilePiece& piece = *bar.segment_of(cell).profiles[jack.branch];
    const auto reach = [&](double x) {
      const double angle = std::atan(position_of(piece, x).slope);
      turned += std::isnan(last) ? 0 : std::abs(angle - last);
      last = angle;
    };
    const double wobble =
        jack.wobble * mesh.length(cell) / position_of(piece, mesh.middle(cell)).cos;
    reach(mesh.x[node]);
    reach(mesh.middle(cell));
    pull.friction[cell] = std::exp(-jack.mu * (turned + wobble / 2));
    reach(mesh.x[left ? node + 1 : node - 1]);
    turned += wobble;
  }
  return pull;
}

}  // namespace

Tendon::Tendon(const Bar& bar, const JackSpec& jack) : branch(jack.branch) {
  if (jack.left > 0) pulls.push_back(pull_from(bar, jack, true));
  if (jack.right > 0) pulls.push_back(pull_from(bar, jack, false));
}

std::vector<double> Tendon::forces() const {
  std::vector<double> found;
  for (const Pull& pull : pulls) {
    found.resize(pull.friction.size());
    for (std::size_t cell = 0; cell < found.size(); ++cell)
      found[cell] = std::max(found[cell], pull.force * pull.friction[cell]);
  }
  return found;
}

std::vector<double> Tendon::slackened(std::vector<double> before, const Pull& pull, double force) {
  for (std::size_t cell = 0; cell < before.size(); ++cell) {
    if (pull.friction[cell] > 0) before[cell] = std::min(before[cell], force / pull.friction[cell]);
  }
  return before;
}

double Tendon::drawn(const Bar& bar, const Pull& pull) const {
  const double moved =
      bar.slip(pull.near, branch) - (pull.anchored ? 0 : bar.slip(pull.far, branch));
  return pull.near < pull.far ? -moved : moved;
}

}  // namespace ferrolith::member
