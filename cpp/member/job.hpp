// One call into the member solver: a batch of members of one make-up.
#pragma once

#include <functional>
#include <vector>

#include "batch/column.hpp"
#include "member/report.hpp"

namespace ferrolith::member {

struct StageResult {
  Status status;
  Limit mode;
  double factor;  // of the stage's load that was carried
};

struct MemberResult {
  std::vector<StageResult> stages;
  std::vector<Table> tables;  // kTableKinds for each stage that has a state
  Table path;
};

MemberResult solve_member(const MemberSpec& spec, Queue& queue);

struct VaryingModel {
  const Model* model;
  std::vector<VaryingSlot> varying;
};

struct MemberJob {
  std::size_t cases = 0;
  std::vector<double> numbers;  // as `read_member` takes them
  std::vector<VaryingSlot> varying;
  std::vector<VaryingModel> models;
};

// The most stations that any case has.
std::size_t count_stations(const MemberJob& job, int threads,
                           const std::function<void()>& check_interrupt = {});

// `finish(index, result)` is called for each case, on the thread that solved it.
void run_members(const MemberJob& job, int threads,
                 const std::function<void(std::size_t, MemberResult&&)>& finish,
                 const std::function<void()>& check_interrupt = {});

}  // namespace ferrolith::member
