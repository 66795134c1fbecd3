// An input array seen over the cases of a batch, without expanding what is broadcast.
#pragma once

#include <cstddef>
#include <vector>

namespace ferrolith {

struct Column {
  struct Axis {
    std::size_t extent;
    std::ptrdiff_t stride;  // in elements; 0 where broadcast
  };

  const double* data = nullptr;
  std::vector<Axis> axes;          // innermost first, neighbours merged where they are contiguous
  std::ptrdiff_t item_stride = 0;  // between the entries of a list that each case has

  double at(std::size_t index, std::size_t item = 0) const {
    std::ptrdiff_t offset = static_cast<std::ptrdiff_t>(item) * item_stride;
    const std::size_t count = axes.size();
    for (std::size_t k = 0; k + 1 < count; ++k) {
      offset += static_cast<std::ptrdiff_t>(index % axes[k].extent) * axes[k].stride;
      index /= axes[k].extent;
    }
    if (count > 0) offset += static_cast<std::ptrdiff_t>(index) * axes[count - 1].stride;
    return data[offset];
  }
};

// A slot of a model whose value differs from case to case.
struct VaryingSlot {
  std::size_t slot;
  Column column;
};

}  // namespace ferrolith
