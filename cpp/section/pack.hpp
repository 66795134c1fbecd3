// Moves one vector of cases between a job's arrays and the lanes.
#pragma once

#include "batch/transfer.hpp"
#include "section/answer.hpp"
#include "section/job.hpp"

namespace ferrolith::FERROLITH_ISA {

class Pack {
 public:
  const Job& job;
  LaneSection section;

  Pack(const Job& of, Queue& queue) : job(of), section(*of.model, queue), layout_(layout_of(of)) {}

  // Takes the cases from `first` on. Lanes past `end` repeat the last case and are not stored.
  void open(std::size_t first, std::size_t end) {
    first_ = first;
    count_ = end - first < kLanes ? static_cast<int>(end - first) : kLanes;
    for (const VaryingSlot& varying : job.varying)
      section.slots[varying.slot] = gather(varying.column, 0);
    if (!job.varying.empty()) section.changed();
    valid = every_lane();
    for (const std::size_t kind : {0, 1}) std::memset(codes(kind), 0, count_ * layout_.states);
    coded_ = false;
  }

  // The lanes whose inputs, of those read so far, are all numbers. The others hold zeros.
  Mask valid;

  Real input(std::size_t index) {
    const Real value = gather(job.inputs[index], 0);
    valid &= usable(value);
    return select(usable(value), value, 0.0);
  }

  Real item(std::size_t index, std::size_t entry) const { return gather(job.inputs[index], entry); }

  // Each lane's own entry of a list.
  Real item(std::size_t index, Real entries) const {
    Real value;
    for (int lane = 0; lane < kLanes; ++lane)
      value.set(lane, job.inputs[index].at(case_of(lane), static_cast<std::size_t>(entries[lane])));
    return value;
  }

  // Far past any real load, and far short of where squares overflow.
  static Mask usable(Real value) { return abs(value) < 1e100; }

  // Turns the section to the direction in the inputs `index` and `index + 1`.
  void face_input(std::size_t index) {
    const Real cos = input(index), sin = input(index + 1);
    face(select(valid, cos, 1.0), select(valid, sin, 0.0));
  }

  // Turns the section to a moment, and returns the load in that frame. A restrained section bends
  // about y alone, and whatever restrains it takes Mz.
  Vec3 face_load(Real N, Real My, Real Mz) {
    const Vec3 along = job.restrained ? Vec3{1.0, 0.0, 0.0} : unit({My, Mz, 0.0});
    face(select(along.y == 0.0, sign(along.x), along.x), along.y);
    return {N, (My * section.cos + Mz * section.sin) / section.size, 0.0};
  }

  // States may come in any order, and be stored again; in order is quickest.
  FERROLITH_INLINE void store(std::size_t state, const Answer& answer) {
    const Mask ok = answer.ok() & valid;
    Vec3 force = answer.force;
    // The levelled integrator leaves out the moment that a restraint takes.
    if (const Mask restrained = ok & section.levelled & !section.symmetric; any(restrained)) {
      update(restrained, force.z, integrate_full(section, Vec3(answer.u)).force.z);
    }
    force = section.force_out(force);
    const Vec3 u = section.plane_out(answer.u);
    if (state != waiting_from_ + waiting_ || waiting_ == kBlock) {
      close();
      waiting_from_ = state;
    }
    const Real fields[kStateFields] = {u.x, u.y, u.z, force.x, force.y, force.z};
    const Real blank = select(ok, 0.0, kNaN);  // adding zero also clears a -0
    for (std::size_t field = 0; field < kStateFields; ++field)
      block_[field][waiting_] = fields[field] + blank;
    // A curve's results far outgrow the cache, so the next pack's share is fetched meanwhile.
    if (state * kLanes % 8 == 0 && first_ + 2 * kLanes <= job.cases) {
      const double* next = job.states + (first_ + kLanes) * layout_.states + state * kLanes;
      for (std::size_t field = 0; field < kStateFields; ++field)
        prefetch(next + field * job.cases * layout_.states);
    }
    ++waiting_;
    if (coded_ || !all(ok & (answer.governs == code(Limit::none))))
      store_codes(state, answer.status, answer.governs);
  }

  // Writes out the states that wait. Call after each task.
  void close() {
    const std::size_t stride = layout_.states;
    for (std::size_t field = 0; waiting_ > 0 && field < kStateFields; ++field) {
      scatter(block_[field], waiting_, count_,
              job.states + (field * job.cases + first_) * stride + waiting_from_, stride);
    }
    waiting_ = 0;
  }

  void store_number(std::size_t number, Real value) {
    value = select(valid, value, kNaN);
    for (int lane = 0; lane < count_; ++lane)
      job.numbers[(first_ + lane) * layout_.numbers + number] = value[lane];
  }

  std::size_t numbers() const { return layout_.numbers; }

 private:
  static constexpr std::size_t kBlock = 16;

  Real block_[kStateFields][kBlock];  // states that wait, so as to be written in whole vectors
  std::size_t waiting_from_ = 0, waiting_ = 0;
  bool coded_ = false;  // some code is not the zero of "converged" and "none"
  Layout layout_;
  std::size_t first_ = 0;
  int count_ = 0;

  std::size_t case_of(int lane) const { return first_ + (lane < count_ ? lane : count_ - 1); }

  FERROLITH_INLINE Real gather(const Column& column, std::size_t entry) const {
    return FERROLITH_ISA::gather(column, first_, count_, entry);
  }

  std::uint8_t* codes(std::size_t kind) const {
    return job.codes + (kind * job.cases + first_) * layout_.states;
  }

  FERROLITH_NOINLINE void store_codes(std::size_t state, Real status, Real governs) {
    update(!valid, status, code(Status::invalid));
    update(!valid, governs, code(Limit::none));
    for (int lane = 0; lane < count_; ++lane) {
      codes(0)[lane * layout_.states + state] = static_cast<std::uint8_t>(status[lane]);
      codes(1)[lane * layout_.states + state] = static_cast<std::uint8_t>(governs[lane]);
    }
    coded_ = true;
  }

  void face(Real cos, Real sin) {
    section.face(cos, sin);
    if (job.restrained) section.hold(every_lane());
  }
};

}  // namespace ferrolith::FERROLITH_ISA
