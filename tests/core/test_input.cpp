// The C interface refuses bad input, and names the cause.

#include <cmath>
#include <cstddef>
#include <string>

#include "check.hpp"
#include "specimens.hpp"

#define CHECK_REFUSED(part, call)       \
  CHECK((call) == FERROLITH_BAD_INPUT); \
  CHECK_CONTAINS(ferrolith_last_error(), part)

// Programs that are already compiled count on these.
static_assert(sizeof(ferrolith_state) == 56 && offsetof(ferrolith_state, forces) == 24 &&
              offsetof(ferrolith_state, status) == 48);
static_assert(sizeof(ferrolith_tangent) == 128 && offsetof(ferrolith_tangent, state) == 72);
static_assert(sizeof(ferrolith_utilisation) == 64 && offsetof(ferrolith_utilisation, ratio) == 0);

using fl::Law;

namespace {

fl::Section outlined(const std::vector<fl::Point>& points) {
  return fl::Section(fl::Builder().add_polygon(concrete(), points));
}

}  // namespace

TEST(every_number_of_a_law) {
  for (const double bad : {kNaN, -kInfinity, -1.0, 1e7}) {
    CHECK_THROWS("fc = ", Law::parabola_rectangle(bad, 0.002, 0.0035));
    CHECK_THROWS("n = ", Law::parabola_rectangle(20, 0.002, 0.0035, bad));
    CHECK_THROWS("eps_c = ", Law::bilinear(20, bad, 0.0035));
    CHECK_THROWS("eps_cu = ", Law::rational(20, 0.002, bad, 2));
    CHECK_THROWS("k = ", Law::rational(20, 0.002, 0.0035, bad));
    CHECK_THROWS("a[4] = ", Law::polynomial(20, 0.002, 0.0035, {2, -1, 0, 0, bad}));
    CHECK_THROWS("eps_cu_uniform = ", concrete().with_uniform_limit(bad));
    CHECK_THROWS("fct = ", concrete().with_tension(bad));
    CHECK_THROWS("eps_tu = ", concrete().with_tension(2, bad));
    CHECK_THROWS("E = ", Law::elastic(bad));
    CHECK_THROWS("E_tension = ", Law::elastic(30e3, bad));
    CHECK_THROWS("E = ", Law::elastic_plastic(bad, 435, 0.045));
    CHECK_THROWS("fy = ", Law::elastic_plastic(200e3, bad, 500, 0.045));
    CHECK_THROWS("fu = ", Law::elastic_plastic(200e3, 435, bad, 0.045));
    CHECK_THROWS("eps_u = ", Law::elastic_plastic(200e3, 435, bad));
    CHECK_THROWS("E = ", Law::linear_to_rupture(bad, 1000));
    CHECK_THROWS("fu = ", Law::linear_to_rupture(50e3, bad));
    CHECK_THROWS("fc = ", Law::linear_to_rupture(50e3, 1000, bad));
  }
}

TEST(laws_that_make_no_sense) {
  CHECK_THROWS("fc = -20: must be positive", Law::bilinear(-20, 0.002, 0.0035));
  CHECK_THROWS("3.5 per mille is 0.0035", Law::bilinear(20, 0.002, 3.5));
  CHECK_THROWS("200 GPa is 200e3", Law::elastic(200));
  CHECK_THROWS("must not exceed eps_cu", Law::bilinear(20, 0.0035, 0.002));
  CHECK_THROWS("must not exceed eps_cu", concrete().with_uniform_limit(0.004));
  CHECK_THROWS("changes sign", Law::rational(20, 0.002, 0.0035, 1.5));
  CHECK_THROWS("sum to 1", Law::polynomial(20, 0.002, 0.0035, {2, -0.5, 0, 0, 0}));
  CHECK_THROWS("initial slope", Law::polynomial(20, 0.002, 0.002, {0, 1, 0, 0, 0}));
  CHECK_THROWS("between 0 and fc", Law::polynomial(20, 0.002, 0.005, {2, -1, 0, 0, 0}));
  CHECK_THROWS("cracking strain", concrete().with_tension(2, 5e-5));
  CHECK_THROWS("must be a parabola-rectangle", steel().with_tension(2));
  CHECK_THROWS("must be a parabola-rectangle", Law::elastic(30e3).with_uniform_limit(0.002));
  CHECK_THROWS("yield strain", Law::elastic_plastic(200e3, 435, 0.002));
  CHECK_THROWS("from fy to E eps_u", Law::elastic_plastic(200e3, 435, 400, 0.045));
  CHECK_THROWS("hardening needs", Law::elastic_plastic(200e3, 435, 500, kInfinity));
}

TEST(outlines) {
  const char* crossing = "crosses or touches itself";
  CHECK_THROWS(crossing, outlined({{0, 0}, {4, 4}, {4, 0}, {0, 3}}));
  CHECK_THROWS(crossing,
               outlined({{0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}}));  // a vertex on an edge
  CHECK_THROWS(crossing,
               outlined({{0, 0}, {2, 2}, {4, 4}, {4, 0}, {2, 2}, {0, 4}}));  // at a vertex
  CHECK_THROWS(crossing, outlined({{0, 0}, {6, 0}, {4, 0}, {4, 4}}));        // a spike
  CHECK_THROWS(crossing, outlined({{0, 0}, {1, 1}, {2, 2}}));
  CHECK_THROWS(crossing,
               outlined({{0, 0}, {4, 0}, {0, 4}, {0, 0}, {4, 0}, {0, 4}}));  // twice round
  CHECK_THROWS("encloses no area", outlined({{0, 0}, {1, 0}, {0, 1e-13}}));
  CHECK_THROWS("count = 2", outlined({{0, 0}, {1, 1}}));
  CHECK_THROWS("three different", outlined({{1, 1}, {1, 1}, {1, 1}}));
  CHECK_THROWS("region 0: vertices[1].z = nan", outlined({{0, 0}, {1, kNaN}, {0, 1}}));
  CHECK_THROWS("vertices[2].y = inf", outlined({{0, 0}, {1, 0}, {kInfinity, 1}}));
  for (const double bad : {kNaN, 0.0, -5.0, kInfinity})
    CHECK_THROWS("diameter = ", fl::Builder().add_circle(concrete(), {0, 0}, bad));
  CHECK_THROWS("z = nan", fl::Builder().add_circle(concrete(), {0, kNaN}, 100));
}

TEST(holes) {
  CHECK_THROWS("region 0: hole 0: area outside = 5000:",
               plain().cut_polygon(box(100, 0, 200, 100)));
  CHECK_THROWS("area outside = 100:", plain().cut_polygon(box(500, 0, 510, 10)));
  CHECK_THROWS("area outside = 157.0796", plain().cut_circle({150, 250}, 20));  // half of it
  CHECK_THROWS("hole 1: area outside = 78.5398",
               plain().cut_polygon(box(0, 100, 50, 200)).cut_circle({0, 100}, 20));
  CHECK_THROWS("leave nothing", plain().cut_polygon(box(-150, 0, 150, 500)));
  CHECK_THROWS("add a region before", fl::Builder().cut_circle({0, 0}, 10));
}

TEST(regions_may_touch_but_not_overlap) {
  const auto with = [](const std::vector<fl::Point>& points) {
    return fl::Section(plain().add_polygon(steel(), points));
  };
  CHECK_THROWS("shared area = 150000: regions 0 and 1 overlap", with(box(-150, 0, 150, 500)));
  CHECK_THROWS("shared area = 100:", with(box(0, 100, 10, 110)));
  CHECK_THROWS("shared area = 3000:",
               with(box(-400, 100, 400, 110)));  // no vertex of either is inside
  CHECK_THROWS("shared area = 50:", with({{140, 100}, {160, 110}, {160, 90}}));
  CHECK_THROWS("shared area = 314.159", fl::Section(plain().add_circle(steel(), {0, 250}, 20)));
  // A lens of two circles through each other's centres: (2 pi / 3 - sqrt(3) / 2) r^2.
  CHECK_THROWS(
      "shared area = 122.8369",
      fl::Section(fl::Builder().add_circle(steel(), {0, 0}, 20).add_circle(steel(), {6, 8}, 20)));

  CHECK_CLOSE(with(box(-150, 500, 150, 600)).reference().z, 300, 1e-14);
  fl::Builder halves;
  halves.add_polygon(concrete(), {{0.1, 0.1}, {300.1, 0.1}, {300.1, 700.1}});
  halves.add_polygon(steel(), {{0.1, 0.1}, {100.1, 0.1 + 700.0 / 3}, {300.1, 700.1}, {0.1, 700.1}});
  CHECK_CLOSE(fl::Section(halves).reference().z, 350.1, 1e-14);
  CHECK_CLOSE(fl::Section(plain().cut_circle({0, 150}, 300).add_circle(steel(), {0, 150}, 300))
                  .reference()
                  .z,
              250, 1e-14);
}

TEST(bars_and_the_reference) {
  CHECK_THROWS("bar 0: y = nan", plain().add_bar(steel(), {kNaN, 0}, 100));
  CHECK_THROWS("z = inf", plain().add_bar(steel(), {0, kInfinity}, 100));
  CHECK_THROWS("bar 1: area = -100",
               plain().add_bar(steel(), {0, 0}, 0).add_bar(steel(), {0, 0}, -100));
  CHECK_THROWS("prestrain = nan", plain().add_bar(steel(), {0, 0}, 100, kNaN));
  CHECK_THROWS("past its law's strain limit", plain().add_bar(steel(), {0, 0}, 100, 0.05));
  CHECK_THROWS("reference z = nan", plain().set_reference({0, kNaN}));
  CHECK_THROWS("at least one region", fl::Section(fl::Builder().add_bar(steel(), {0, 0}, 100)));
}

TEST(a_builder_that_has_failed_makes_no_section) {
  const Law law = concrete();
  ferrolith_builder* builder = nullptr;
  CHECK(ferrolith_builder_create(&builder) == FERROLITH_OK);
  CHECK(ferrolith_add_circle(builder, law.handle(), 0, 0, 400) == FERROLITH_OK);
  ferrolith_section* section = nullptr;
  CHECK(ferrolith_section_create(builder, &section) == FERROLITH_OK);
  ferrolith_section_free(section);
  CHECK_REFUSED("bar 0: law is NULL", ferrolith_add_bar(builder, nullptr, 0, 0, 100, 0));
  CHECK_REFUSED("bar 0: law is NULL", ferrolith_cut_circle(builder, 0, 0, 100));
  CHECK_REFUSED("bar 0: law is NULL", ferrolith_section_create(builder, &section));
  CHECK(section == nullptr);
  ferrolith_builder_free(builder);
}

TEST(null_pointers) {
  const fl::Section section = beam();
  const fl::Plane plane{};
  fl::State state{};
  ferrolith_law* law = nullptr;
  ferrolith_section* made = nullptr;
  ferrolith_builder* builder = nullptr;
  CHECK_REFUSED("law is NULL", ferrolith_law_elastic(30e3, 0, nullptr));
  CHECK_REFUSED("a is NULL", ferrolith_law_polynomial(20, 0.002, 0.0035, nullptr, &law));
  CHECK_REFUSED("concrete is NULL", ferrolith_law_with_tension(nullptr, 2, 0, &law));
  CHECK_REFUSED("builder is NULL", ferrolith_builder_create(nullptr));
  CHECK_REFUSED("builder is NULL", ferrolith_deduct_bars(nullptr));
  CHECK_REFUSED("builder is NULL", ferrolith_section_create(nullptr, &made));
  CHECK_REFUSED("section is NULL", ferrolith_section_create(plain().handle(), nullptr));
  CHECK_REFUSED("reference is NULL", ferrolith_section_reference(section.handle(), nullptr));
  CHECK_REFUSED("name is NULL", ferrolith_instruction_set(nullptr));
  CHECK_REFUSED("section is NULL", ferrolith_section_forces(nullptr, 1, &plane, 1, &state));
  CHECK_REFUSED("planes is NULL",
                ferrolith_section_forces(section.handle(), 1, nullptr, 1, &state));
  CHECK_REFUSED("results is NULL",
                ferrolith_section_tangent(section.handle(), 1, &plane, 1, nullptr));
  CHECK(ferrolith_builder_create(&builder) == FERROLITH_OK);
  CHECK_REFUSED("vertices is NULL",
                ferrolith_add_polygon(builder, concrete().handle(), 3, nullptr));
  ferrolith_builder_free(builder);
  ferrolith_builder_free(nullptr);
  ferrolith_law_free(nullptr);
  ferrolith_section_free(nullptr);
}

TEST(a_refused_batch_leaves_no_result_that_looks_good) {
  const fl::Section section = beam();
  const fl::Forces load{0, 1e6, 0};
  fl::State state{};
  CHECK_REFUSED("options = 2", ferrolith_section_solve(section.handle(), 1, &load,
                                                       FERROLITH_CONSTANT_N, 1, &state));
  CHECK(state.status == FERROLITH_INVALID && std::isnan(state.forces.My));
  CHECK_REFUSED("overlap in memory",
                ferrolith_section_solve(section.handle(), 1, &state.forces, 0, 1, &state));
  CHECK_REFUSED("more than memory",
                ferrolith_section_solve(section.handle(), SIZE_MAX, &load, 0, 1, &state));
  fl::Utilisation used{};
  CHECK_REFUSED("threads = -1",
                ferrolith_section_utilisation(section.handle(), 1, &load, 0, -1, &used));
  CHECK(used.capacity.status == FERROLITH_INVALID && std::isnan(used.ratio));
}

TEST(names) {
  CHECK(ferrolith_status_name(FERROLITH_NOT_CONVERGED) == std::string("not converged"));
  CHECK(ferrolith_limit_name(FERROLITH_LIMIT_LARGE_STRAIN) == std::string("large strain"));
  CHECK(ferrolith_status_name(-1) == std::string("unknown"));
  CHECK(ferrolith_limit_name(99) == std::string("unknown"));
}
