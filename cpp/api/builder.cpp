// The calls that build a section.

#include <exception>
#include <string>
#include <utility>

#include "api/assembly.hpp"
#include "api/checks.hpp"
#include "api/errors.hpp"

struct ferrolith_builder {
  ferrolith::api::Parts parts;
  std::exception_ptr first_error{};
};

namespace ferrolith::api {
namespace {

template <class Builder>
auto& parts_of(Builder* builder) {
  if (pointee("builder", builder).first_error) std::rethrow_exception(builder->first_error);
  return builder->parts;
}

template <class Change>
ferrolith_code edit(ferrolith_builder* builder, Change change) noexcept {
  return guarded([&] {
    Parts& parts = parts_of(builder);
    try {
      change(parts);
    } catch (...) {
      builder->first_error = std::current_exception();
      throw;
    }
  });
}

// Says which part an error of input belongs to, as it may be read many calls later.
template <class Work>
void located(const char* kind, std::size_t index, Work work) {
  try {
    work();
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(kind + (" " + std::to_string(index)) + ": " + error.what());
  }
}

template <class Make>
ferrolith_code add_region(ferrolith_builder* builder, const ferrolith_law* law, Make outline) {
  return edit(builder, [&](Parts& parts) {
    located("region", parts.regions.size(), [&] {
      const Law& own = pointee("law", law).law;
      std::vector<Outline> outlines;
      outlines.emplace_back(outline());
      parts.regions.push_back({own, std::move(outlines)});
    });
  });
}

template <class Make>
ferrolith_code cut_hole(ferrolith_builder* builder, Make outline) {
  return edit(builder, [&](Parts& parts) {
    if (parts.regions.empty())
      throw std::invalid_argument("add a region before cutting a hole in it");
    Region& region = parts.regions.back();
    located("region", parts.regions.size() - 1,
            [&] { located("hole", region.outlines.size() - 1, [&] { region.cut(outline()); }); });
  });
}

Bar checked_bar(const Law& law, double y, double z, double area, double prestrain) {
  check_coordinate({"y", y});
  check_coordinate({"z", z});
  check_between({"area", area}, 0, kLongest * kLongest);
  check_strain({"prestrain", prestrain});
  const auto& slots = law.without_tension.slots;
  require(prestrain >= slots[kLimitLow] && prestrain <= slots[kLimitHigh],
          "the bar starts past its law's strain limit; strains are plain ratios",
          {{"prestrain", prestrain}});
  return {law, {y, z}, area, prestrain};
}

}  // namespace
}  // namespace ferrolith::api

using namespace ferrolith::api;

ferrolith_code ferrolith_builder_create(ferrolith_builder** builder) {
  return create("builder", builder, [] { return Parts{}; });
}

void ferrolith_builder_free(ferrolith_builder* builder) { delete builder; }

ferrolith_code ferrolith_add_polygon(ferrolith_builder* builder, const ferrolith_law* law,
                                     size_t count, const ferrolith_point* vertices) {
  return add_region(builder, law, [&] { return checked_polygon(count, vertices); });
}

ferrolith_code ferrolith_add_circle(ferrolith_builder* builder, const ferrolith_law* law, double y,
                                    double z, double diameter) {
  return add_region(builder, law, [&] { return checked_circle(y, z, diameter); });
}

ferrolith_code ferrolith_cut_polygon(ferrolith_builder* builder, size_t count,
                                     const ferrolith_point* vertices) {
  return cut_hole(builder, [&] { return checked_polygon(count, vertices); });
}

ferrolith_code ferrolith_cut_circle(ferrolith_builder* builder, double y, double z,
                                    double diameter) {
  return cut_hole(builder, [&] { return checked_circle(y, z, diameter); });
}

ferrolith_code ferrolith_add_bar(ferrolith_builder* builder, const ferrolith_law* law, double y,
                                 double z, double area, double prestrain) {
  return edit(builder, [&](Parts& parts) {
    located("bar", parts.bars.size(), [&] {
      parts.bars.push_back(checked_bar(pointee("law", law).law, y, z, area, prestrain));
    });
  });
}

ferrolith_code ferrolith_set_reference(ferrolith_builder* builder, double y, double z) {
  return edit(builder, [&](Parts& parts) {
    check_coordinate({"reference y", y});
    check_coordinate({"reference z", z});
    parts.reference = Point{y, z};
  });
}

ferrolith_code ferrolith_deduct_bars(ferrolith_builder* builder) {
  return edit(builder, [](Parts& parts) { parts.deduct_bars = true; });
}

ferrolith_code ferrolith_section_create(const ferrolith_builder* builder,
                                        ferrolith_section** section) {
  return create("section", section, [&] { return model_of(parts_of(builder)); });
}

void ferrolith_section_free(ferrolith_section* section) { delete section; }

ferrolith_code ferrolith_section_reference(const ferrolith_section* section,
                                           ferrolith_point* reference) {
  return guarded([&] {
    const std::vector<double>& values = pointee("section", section).model.values;
    pointee("reference", reference) = {values[ferrolith::kReferenceY],
                                       values[ferrolith::kReferenceZ]};
  });
}
