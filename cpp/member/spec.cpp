#include "member/spec.hpp"

#include <stdexcept>

namespace ferrolith::member {
namespace {

class Reader {
 public:
  explicit Reader(const std::vector<double>& numbers) : numbers_(numbers) {}

  double number() {
    if (at_ == numbers_.size()) throw std::invalid_argument("a member's numbers end too soon");
    return numbers_[at_++];
  }

  int integer() { return static_cast<int>(index(kMostCells + 2, -1)) - 1; }

  std::size_t index(std::size_t count, double least = 0) {
    const double value = number() - least;
    if (!(value >= 0 && value < static_cast<double>(count)))
      throw std::invalid_argument("a member's index is out of range");
    return static_cast<std::size_t>(value);
  }

  template <class Read>
  auto list(Read read) {
    std::vector<decltype(read())> items;
    const std::size_t count = index(numbers_.size());
    items.reserve(count);
    while (items.size() < count) items.push_back(read());
    return items;
  }

  std::vector<double> numbers() {
    return list([&] { return number(); });
  }

 private:
  const std::vector<double>& numbers_;
  std::size_t at_ = 0;
};

// The members of a braced list are evaluated in order.
BranchSpec read_branch(Reader& in, std::size_t models) {
  BranchSpec branch{in.number(), in.number(), in.index(models), in.integer(), {}, {}, {}};
  branch.profile = in.list([&] {
    return ProfilePiece{in.number(), in.number(), in.number(), in.number(), in.number()};
  });
  branch.bond = in.list([&] {
    return BondSpec{in.number(),
                    in.number(),
                    in.number(),
                    in.integer(),
                    in.numbers(),
                    in.numbers(),
                    static_cast<Limit>(in.integer())};
  });
  branch.anchors = in.list([&] {
    return AnchorSpec{in.number(), in.number(), in.number(),
                      in.number(), in.number(), in.integer()};
  });
  if (branch.profile.empty()) throw std::invalid_argument("a branch has no profile");
  for (const BondSpec& bond : branch.bond) {
    if (bond.slips.size() != bond.flows.size() || bond.slips.size() == 1)
      throw std::invalid_argument("a bond law is malformed");
  }
  return branch;
}

StageSpec read_stage(Reader& in, std::size_t branches) {
  StageSpec stage{
      in.list([&] { return PointLoad{in.number(), in.number(), in.number()}; }),
      in.list([&] { return LineLoad{in.number(), in.number(), in.number(), in.number()}; }),
      in.list([&] {
        return GivenForces{in.number(), in.number(), in.number(), in.number(), in.number()};
      }),
      in.number(),
      in.number(),
      in.number(),
      in.number(),
      in.numbers(),
      in.list([&] {
        return JackSpec{in.index(branches), in.number(), in.number(), in.number(), in.number()};
      }),
      in.list([&] { return LockOffSpec{in.index(branches), in.number()}; })};
  if (stage.prestrains.size() != branches)
    throw std::invalid_argument("a stage needs a prestrain for each branch");
  return stage;
}

}  // namespace

void read_member(const std::vector<double>& numbers, MemberSpec& spec) {
  Reader in(numbers);
  const std::size_t models = spec.models.size();
  spec.length = in.number();
  spec.alpha = in.number();
  spec.cells = in.index(kMostCells + 1);
  spec.analysis = static_cast<Analysis>(in.index(3));
  spec.fct = in.number();
  spec.steps = in.integer();
  spec.to_failure = in.number() != 0;
  spec.cracks = in.numbers();
  spec.sections = in.list([&] {
    return SectionSpec{in.number(), in.index(models), in.index(models), in.index(models)};
  });
  spec.supports =
      in.list([&] { return SupportSpec{in.number(), {in.number(), in.number(), in.number()}}; });
  spec.branches = in.list([&] { return read_branch(in, models); });
  spec.stages = in.list([&] { return read_stage(in, spec.branches.size()); });
  if (spec.sections.empty() || spec.stages.empty() || spec.steps < 1)
    throw std::invalid_argument("a member needs a section, a stage and a step");
}

}  // namespace ferrolith::member
