// The least area of some groups of bars that carries every one of a list of loads.
//
// Few of the loads decide the answer. So the areas are sized for a short list of critical loads,
// then checked against all; the worst of those not carried joins the list, and the sizing is done
// again. A load joins once, so this ends.
//
// For one group the area is the first root of (utilisation - 1), by a scan and a bracket. For
// several, the areas that carry the loads form a set that is convex or nearly so, and the
// ellipsoid method finds its least sum; the root search then scales that split onto the limit.
#pragma once

#include <vector>

#include "section/capacity_tasks.hpp"

namespace ferrolith::FERROLITH_ISA {

class Sizing {
 public:
  using Areas = std::vector<Real>;  // one a group

  explicit Sizing(Pack& pack) : pack_(pack), groups_(pack.numbers() - 2), most_(pack.input(0)) {
    for (const SizedSlot& sized : pack.job.sized) shares_.push_back(pack.section.slots[sized.slot]);
    for (std::size_t k = 0; k < pack.job.items; ++k) {
      for (std::size_t part = 1; part <= 3; ++part) pack.valid &= Pack::usable(pack.item(part, k));
    }
  }

  void run() {
    Areas areas(groups_);
    Mask active = pack_.valid, hopeless;
    Worst worst;
    for (std::size_t round = 0; round <= pack_.job.items && any(active); ++round) {
      set(areas);
      Worst all;
      for (std::size_t k = 0; k < pack_.job.items; ++k)
        all.see(static_cast<double>(k), ratio(static_cast<double>(k), active));
      update(active, worst.index, all.index);
      active &= (all.ratio > 1.0) & !hopeless;
      if (!any(active)) break;
      critical_.push_back(all.index);
      const Areas found = groups_ == 1 ? scaled({most_}, active) : best_split(active);
      for (std::size_t g = 0; g < groups_; ++g) update(active, areas[g], found[g]);
      hopeless |= active & (critical_worst(areas, active).ratio > 1.0);
    }
    store(areas, worst.index);
  }

 private:
  struct Worst {
    Real index, ratio = -kInfinity;

    void see(Real at, Real value) {
      update(value > ratio, index, at);
      ratio = max(value, ratio);
    }
  };

  Pack& pack_;
  std::size_t groups_;
  Real most_;                 // the greatest sum of areas
  std::vector<Real> shares_;  // of its group's area, for each sized slot
  std::vector<Real> critical_;
  Mask failed_;

  void set(const Areas& areas) {
    for (std::size_t k = 0; k < shares_.size(); ++k) {
      const SizedSlot& sized = pack_.job.sized[k];
      pack_.section.slots[sized.slot] = shares_[k] * areas[sized.group];
    }
    pack_.section.changed();
  }

  Utilisation check(Real index, Mask active) {
    const auto load = [&](std::size_t part) {
      return select(pack_.valid, pack_.item(part, index), 0.0);
    };
    const Vec3 asked = pack_.face_load(load(1), load(2), load(3));
    return ray_utilisation(pack_.section, asked, active);
  }

  // Infinite where the section does not even stand.
  Real ratio(Real index, Mask active) {
    const Utilisation found = check(index, active);
    failed_ |= active & (found.capacity.status == code(Status::not_converged));
    return select(found.capacity.ok(), found.ratio, kInfinity);
  }

  Worst critical_worst(const Areas& areas, Mask active) {
    set(areas);
    Worst worst;
    for (const Real& index : critical_) worst.see(index, ratio(index, active));
    return worst;
  }

  static Areas times(Real factor, Areas areas) {
    for (Real& area : areas) area = factor * area;
    return areas;
  }

  // The least multiple of `limit`, up to itself, that carries the critical loads; else `limit`.
  // More steel is not always stronger, so the scan goes upward.
  Areas scaled(const Areas& limit, Mask active) {
    const auto margin = [&](Real factor, Mask lanes) {
      return 1.0 / critical_worst(times(factor, limit), lanes).ratio - 1.0;
    };
    Real low = 0.0, high = 1.0, at_low = -1.0, at_high = -1.0;
    Mask open = active;
    for (const int share : {1, 2, 4, 8, 16, 32, 64, 96, 128, 160, 192, 224, 256}) {
      if (!any(open)) break;
      const double factor = share / 256.0;
      const Real found = margin(factor, open);
      const Mask carried = open & (found >= 0.0);
      update(carried, high, factor);
      update(carried, at_high, found);
      open &= !carried;
      update(open, low, factor);
      update(open, at_low, found);
    }
    // False position, with a bisection every third step so that both ends move.
    for (int step = 1; step <= 200; ++step) {
      active &= (at_high > tolerance::kSearch) & (high - low > tolerance::kSearch * (high + 1e-3));
      if (!any(active)) break;
      const Real aim = (0.5 * tolerance::kSearch - at_low) / (at_high - at_low);
      const Real factor =
          low + (high - low) * (step % 3 == 0 ? Real(0.5) : clamp(aim, 1e-6, 1.0 - 1e-6));
      const Real found = margin(factor, active);
      const Mask carried = found >= 0.0;
      update(active & carried, high, factor);
      update(active & carried, at_high, found);
      update(active & !carried, low, factor);
      update(active & !carried, at_low, found);
    }
    return times(high, limit);
  }

  static Real sum(const Areas& areas) {
    Real total;
    for (const Real& area : areas) total += area;
    return total;
  }

  // The normal of a plane through `x` beyond which there is nothing better than `best`.
  Areas cut_at(const Areas& x, Areas& best, Mask& found, Mask active) {
    Areas normal(groups_, Real(1.0)), inside = x;
    Mask negative;
    for (std::size_t g = 0; g < groups_; ++g) {
      negative |= x[g] < 0.0;
      inside[g] = max(x[g], 0.0);
    }
    for (std::size_t g = 0; g < groups_; ++g)
      update(negative, normal[g], select(x[g] < 0.0, Real(-1.0), Real(0.0)));
    if (!any(active &= (!negative) & (sum(x) < select(found, sum(best), most_)))) return normal;

    const Worst worst = critical_worst(inside, active);
    const Mask carried = active & (worst.ratio <= 1.0);
    for (std::size_t g = 0; g < groups_; ++g) update(carried, best[g], x[g]);
    found |= carried;
    if (!any(active &= !carried)) return normal;
    for (std::size_t g = 0; g < groups_; ++g) {
      Areas more = inside;
      more[g] += 1e-4 * sum(inside);
      set(more);
      update(active, normal[g], 1.0 / worst.ratio - 1.0 / ratio(worst.index, active));
    }
    return normal;
  }

  Areas best_split(Mask active) {
    const double n = static_cast<double>(groups_);
    Areas best = scaled(Areas(groups_, most_ / n), active);
    Mask found = critical_worst(best, active).ratio <= 1.0;
    const Real radius = sum(best);

    // The ellipsoid is x + axes * (unit ball). Each cut takes at least 1/(2n) off its log volume.
    Areas x(groups_, radius / (n + 1));
    std::vector<Areas> axes(groups_, Areas(groups_));
    for (std::size_t g = 0; g < groups_; ++g) axes[g][g] = radius;
    const double widen = n / std::sqrt(n * n - 1), squeeze = n / (n + 1) - widen;
    Mask open = active;
    for (int cut = 0; cut < 30 * n * n && any(open); ++cut) {
      const Areas normal = cut_at(x, best, found, open);
      Areas along(groups_);
      Real length;
      for (std::size_t j = 0; j < groups_; ++j) {
        for (std::size_t i = 0; i < groups_; ++i) along[j] += axes[i][j] * normal[i];
        length += along[j] * along[j];
      }
      open &= length > 0.0;
      along = times(select(open, 1.0 / sqrt(length), 0.0), along);
      for (std::size_t i = 0; i < groups_; ++i) {
        Real shift;
        for (std::size_t j = 0; j < groups_; ++j) shift += axes[i][j] * along[j];
        x[i] = x[i] - shift / (n + 1);
        for (std::size_t j = 0; j < groups_; ++j)
          axes[i][j] = widen * axes[i][j] + squeeze * shift * along[j];
      }
    }

    // The method only nears a group that is not needed; drop it if the rest then do as well.
    Areas pruned = best;
    for (Real& area : pruned) update(area < 1e-3 * sum(best), area, 0.0);
    pruned = scaled(times(min(1.01, most_ / sum(pruned)), pruned), active);
    const Mask fewer =
        (critical_worst(pruned, active).ratio <= 1.0) & (sum(pruned) <= (1 + 1e-6) * sum(best));
    best = scaled(best, active);
    for (std::size_t g = 0; g < groups_; ++g) update(fewer, best[g], pruned[g]);
    return best;
  }

  void store(const Areas& areas, Real index) {
    set(areas);
    Utilisation found = check(index, pack_.valid);
    update(found.ratio > 1.0, found.capacity, beyond(code(Limit::maximum_area)));
    update(failed_, found.capacity.status, code(Status::not_converged));
    pack_.store(0, found.capacity);
    pack_.store_number(0, index);
    pack_.store_number(1, found.ratio);
    for (std::size_t g = 0; g < groups_; ++g)
      pack_.store_number(2 + g, select(found.capacity.ok(), areas[g], kNaN));
    for (std::size_t k = 0; k < shares_.size(); ++k)
      pack_.section.slots[pack_.job.sized[k].slot] = shares_[k];
  }
};

inline void run_sizing(Pack& pack) { Sizing(pack).run(); }

}  // namespace ferrolith::FERROLITH_ISA
