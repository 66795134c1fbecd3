// Against tests/reference/sections.json, which is good to 1e-8.

#include <cstdint>
#include <string>

#include "api/assembly.hpp"
#include "check.hpp"
#include "json.hpp"
#include "section/job.hpp"
#include "specimens.hpp"

namespace {

constexpr double kGood = 1e-8;

fl::Law concrete_of(const Json& given) {
  if (!given.has("a"))
    return fl::Law::parabola_rectangle(given("fc"), given("eps_c"), given("eps_cu"));
  std::array<double, 5> a{};
  for (std::size_t k = 0; k < 5; ++k) a[k] = given["a"].items.at(k).number;
  return fl::Law::polynomial(given("fc"), given("eps_c"), given("eps_cu"), a);
}

fl::Section section_of(const Json& given) {
  const fl::Law law = concrete_of(given["concrete"]);
  fl::Builder builder;
  if (given.has("d")) {
    builder.add_circle(law, {0, given("d") / 2}, given("d"));
    if (given.has("d_inner")) builder.cut_circle({0, given("d") / 2}, given("d_inner"));
  } else {
    double bottom = 0;
    for (const Json& layer : given["layers"].items) {
      const double half = layer.items.at(0).number / 2, top = bottom + layer.items.at(1).number;
      builder.add_polygon(law, box(-half, bottom, half, top));
      bottom = top;
    }
  }
  for (const Json& bar : given["bars"].items) {
    builder.add_bar(fl::Law::elastic_plastic(bar("E"), bar("fy"), bar("eps_u")), {0, bar("z")},
                    bar("area"), bar.has("prestrain") ? bar("prestrain") : 0);
  }
  return fl::Section(builder);
}

template <class Use>
void for_each_row(const char* list, Use use) {
  const Json file = Json::load("sections.json");
  for (const Json& given : file["cases"].items) {
    const fl::Section section = section_of(given);
    CHECK_CLOSE(section.reference().z, given("reference_z"), 1e-14);
    for (const Json& row : given[list].items) use(section, row);
  }
}

}  // namespace

TEST(capacity_at_constant_N) {
  for_each_row("capacity", [](const fl::Section& section, const Json& row) {
    const fl::Utilisation found = section.utilisation({row("N"), 100e6, 0}, fl::Along::constant_N);
    CHECK_CLOSE(found.ratio, 100e6 / row("My"), kGood);
    CHECK_CLOSE(found.capacity.forces.My, row("My"), kGood);
    CHECK(ferrolith_limit_name(found.capacity.governs) == row["governs"].text);
  });
}

TEST(capacity_along_a_ray) {
  for_each_row("eccentric_capacity", [](const fl::Section& section, const Json& row) {
    const fl::Utilisation found = section.utilisation({-2e6, 2e6 * row("e0"), 0});
    CHECK_CLOSE(found.ratio, -2e6 / row("N"), kGood);
    CHECK_CLOSE(found.capacity.forces.N, row("N"), kGood);
    CHECK_CLOSE(found.capacity.forces.My, row("My"), kGood);
    CHECK(ferrolith_limit_name(found.capacity.governs) == row["governs"].text);
  });
}

// The curvature is less well determined than the moment where the curve flattens.
TEST(strain_planes_and_their_forces) {
  for_each_row("at_curvature", [](const fl::Section& section, const Json& row) {
    const fl::Plane plane = section.solve({row("N"), row("My"), 0}).plane;
    CHECK_CLOSE(plane.kappa_y, row("kappa"), 1e-6);
    CHECK_CLOSE(section.forces(plane).forces.N, row("N"), kGood);
    CHECK_CLOSE(section.forces(plane).forces.My, row("My"), kGood);
  });
}

// Through the core's own job, with enough cases and points to be written in whole vectors.
TEST(curves) {
  using namespace ferrolith;
  constexpr std::size_t kCases = 9, kPoints = 19;
  for_each_row("at_curvature", [](const fl::Section& section, const Json& row) {
    const double N = row("N"), cos = 1, sin = 0;
    // Case c asks for the row's curvature at point c + 1, and for less elsewhere.
    std::vector<double> kappa(kCases * kPoints, row("kappa") / 2),
        states(kStateFields * kappa.size());
    for (std::size_t c = 0; c < kCases; ++c) kappa[c * kPoints + c + 1] = row("kappa");
    std::vector<std::uint8_t> codes(2 * kappa.size());
    Job job;
    job.task = Task::at_curvature;
    job.model = &section.handle()->model;
    job.cases = kCases;
    job.items = kPoints;
    job.inputs = {{&N, {}}, {&cos, {}}, {&sin, {}}, {kappa.data(), {{kCases, kPoints}}, 1}};
    job.states = states.data();
    job.codes = codes.data();
    run_job(job, active_isa(), 1);
    const double* My = &states[4 * kappa.size()];
    for (std::size_t c = 0; c < kCases; ++c) CHECK_CLOSE(My[c * kPoints + c + 1], row("My"), kGood);
  });
}
