// Batches and threads through the C interface.

#include <cfenv>
#include <cmath>
#include <cstring>
#include <string>
#include <thread>

#include "check.hpp"
#include "specimens.hpp"

namespace {

template <class T>
bool same_bits(const std::vector<T>& a, const std::vector<T>& b) {
  return a.size() == b.size() && std::memcmp(a.data(), b.data(), a.size() * sizeof(T)) == 0;
}

// Biaxial loads, some of them too great.
std::vector<fl::Forces> loads(int count) {
  std::vector<fl::Forces> all;
  for (int k = 0; k < count; ++k)
    all.push_back({-1e6 + 9e5 * std::sin(k), 250e6 * std::sin(0.7 * k), 60e6 * std::cos(1.3 * k)});
  return all;
}

}  // namespace

TEST(a_case_has_the_same_bits_alone_and_on_any_threads) {
  const fl::Section section = beam();
  const std::vector<fl::Forces> all = loads(203);
  std::vector<fl::Utilisation> alone;
  for (const fl::Forces& load : all) alone.push_back(section.utilisation(load));
  for (const int threads : {0, 1, 5})
    CHECK(
        same_bits(section.utilisation_each(all, fl::Along::ray, fl::Axis::found, threads), alone));

  const std::vector<fl::State> states = section.solve_each(all);
  for (std::size_t k = 0; k < all.size(); ++k)
    CHECK(states[k].status ==
          (alone[k].ratio <= 1 ? FERROLITH_CONVERGED : FERROLITH_BEYOND_CAPACITY));
}

TEST(threads_share_a_section_and_keep_their_own_errors) {
  const fl::Section section = beam();
  const std::vector<fl::Forces> all = loads(60);
  std::vector<std::vector<fl::State>> found(6);
  std::vector<std::string> errors(found.size());
  std::vector<std::thread> threads;
  ferrolith_section_reference(nullptr, nullptr);
  for (std::size_t k = 0; k < found.size(); ++k) {
    threads.emplace_back([&, k] {
      found[k] = section.solve_each(all, fl::Axis::found, 2);
      ferrolith_section_forces(section.handle(), 0, nullptr, -1 - static_cast<int>(k), nullptr);
      errors[k] = ferrolith_last_error();
    });
  }
  for (std::thread& thread : threads) thread.join();
  CHECK_CONTAINS(ferrolith_last_error(), "section is NULL");
  for (std::size_t k = 0; k < found.size(); ++k) {
    CHECK(same_bits(found[k], section.solve_each(all, fl::Axis::found, 1)));
    CHECK_CONTAINS(errors[k], "threads = -" + std::to_string(k + 1));
  }
}

TEST(a_failed_case_holds_nan_and_leaves_the_others_alone) {
  const fl::Section section = beam();
  const fl::Forces all[] = {{0, 1e8, 0}, {0, 9e8, 0}, {kNaN, 0, 0}, {0, 0, kInfinity}, {0, 1e8, 0}};
  const ferrolith_status expected[] = {FERROLITH_CONVERGED, FERROLITH_BEYOND_CAPACITY,
                                       FERROLITH_INVALID, FERROLITH_INVALID, FERROLITH_CONVERGED};
  fl::State found[5];
  CHECK(ferrolith_section_solve(section.handle(), 5, all, 0, 1, found) == FERROLITH_CASES_FAILED);
  CHECK_CONTAINS(ferrolith_last_error(),
                 "3 of 5 cases failed, the first at index 1: N = 0, My = 900000000, Mz = 0: beyond "
                 "the section's capacity (concrete strain)");
  for (int k = 0; k < 5; ++k) {
    const auto [plane, forces, status, governs] = found[k];
    CHECK(status == expected[k]);
    for (const double number :
         {plane.eps0, plane.kappa_y, plane.kappa_z, forces.N, forces.My, forces.Mz})
      CHECK(std::isnan(number) == (status != FERROLITH_CONVERGED));
  }
  CHECK_CLOSE(found[4].forces.My, 1e8, 1e-9);

  for (const fl::Tangent& tangent : section.tangent_each({{-0.004, 0, 0}, {0, kNaN, 0}})) {
    CHECK(tangent.state.status != FERROLITH_CONVERGED);
    CHECK(std::isnan(tangent.matrix[0][0]) && std::isnan(tangent.matrix[2][2]));
  }
  CHECK(std::isnan(section.utilisation_each({{0, kNaN, 0}})[0].ratio));
  CHECK_THROWS("no bound", fl::Section(plain(fl::Law::elastic(30e3))).utilisation({0, 1e6, 0}));
  CHECK(section.solve_each({}).empty());
}

// N = E A eps0, over more cases than are run at a time.
TEST(a_long_batch) {
  std::vector<fl::Plane> planes;
  for (int k = 1; k <= 70'001; ++k) planes.push_back({1e-9 * k, 0, 0});
  const auto found = fl::Section(plain(fl::Law::elastic(30e3))).forces_each(planes, 3);
  for (std::size_t k = 0; k < planes.size(); ++k)
    CHECK_CLOSE(found[k].forces.N, 30e3 * 150'000 * planes[k].eps0, 1e-12);
}

TEST(the_callers_rounding_and_traps_neither_matter_nor_change) {
  const std::vector<fl::Forces> all = loads(40);
  const std::vector<fl::State> expected = beam().solve_each(all);
  std::fesetround(FE_UPWARD);
  std::feclearexcept(FE_ALL_EXCEPT);
#ifdef __GLIBC__
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#endif
  const std::vector<fl::State> found = beam().solve_each(all, fl::Axis::found, 3);
  const int rounding = std::fegetround(), raised = std::fetestexcept(FE_ALL_EXCEPT);
  std::fesetenv(FE_DFL_ENV);
  CHECK(same_bits(found, expected));
  CHECK(rounding == FE_UPWARD);
  CHECK(raised == 0);
}
