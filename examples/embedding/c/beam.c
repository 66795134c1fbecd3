/* A 300 x 500 beam: its utilisation and its strain plane under three moments, in C99.
 * It exits with 0 if the capacity is that of the calculation by hand. Units are N and mm. */

#include <ferrolith.h>
#include <stdio.h>

static ferrolith_code make_beam(ferrolith_section** beam) {
  const ferrolith_point outline[] = {{-150, 0}, {150, 0}, {150, 500}, {-150, 500}};
  ferrolith_law *concrete = NULL, *steel = NULL;
  ferrolith_builder* builder = NULL;

  ferrolith_code code = ferrolith_law_parabola_rectangle(20, 0.002, 0.0035, 2, &concrete);
  if (!code) code = ferrolith_law_elastic_plastic(200e3, 435, 435, 0.045, &steel);
  if (!code) code = ferrolith_builder_create(&builder);
  if (!code) {
    /* A builder keeps its first error, so the last call answers for all three. */
    ferrolith_add_polygon(builder, concrete, 4, outline);
    ferrolith_add_bar(builder, steel, 0, 50, 1257, 0);
    code = ferrolith_section_create(builder, beam);
  }
  ferrolith_builder_free(builder);
  ferrolith_law_free(steel);
  ferrolith_law_free(concrete);
  return code;
}

/* The steel yields. The stress block has the fullness 17/21 and its centre at 99/238 of its depth.
 */
static double capacity_by_hand(void) {
  const double tension = 1257 * 435, depth = tension / (17.0 / 21 * 20 * 300);
  return tension * (450 - 99.0 / 238 * depth);
}

int main(void) {
  const ferrolith_forces loads[3] = {{0, 100e6, 0}, {0, 200e6, 0}, {0, 300e6, 0}};
  ferrolith_utilisation used[3];
  ferrolith_state states[3];
  ferrolith_section* beam = NULL;
  int wrong = 0;

  ferrolith_code code = make_beam(&beam);
  if (!code) code = ferrolith_section_utilisation(beam, 3, loads, 0, 1, used);
  if (!code) code = ferrolith_section_solve(beam, 3, loads, 0, 1, states);
  ferrolith_section_free(beam);
  /* The last load is too great to have a strain plane, and its status says so. */
  if (code != FERROLITH_OK && code != FERROLITH_CASES_FAILED) {
    fprintf(stderr, "%s\n", ferrolith_last_error());
    return 2;
  }

  printf("Ferrolith %s\n", ferrolith_version());
  for (int k = 0; k < 3; ++k) {
    const double expected = loads[k].My / capacity_by_hand(), error = used[k].ratio - expected;
    printf("My = %3.0f kNm: utilisation %.3f, curvature %.3e /mm, %s\n", loads[k].My / 1e6,
           used[k].ratio, states[k].plane.kappa_y, ferrolith_status_name(states[k].status));
    wrong += !(error > -1e-8 && error < 1e-8);
    wrong += states[k].status != (expected < 1 ? FERROLITH_CONVERGED : FERROLITH_BEYOND_CAPACITY);
  }
  return wrong > 0;
}
