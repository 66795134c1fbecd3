/* Ferrolith's C interface (C99): reinforced and prestressed sections by the deformation model.
 *
 * Units are N, mm and MPa. Tension is positive; strengths and strain limits are magnitudes.
 * y points to the right and z up. With both measured from the reference point,
 *
 *     strain = eps0 - kappa_y z - kappa_z y,  My = -integral(stress z), Mz = -integral(stress y).
 *
 * Laws and sections never change, so any number of threads may use one at once. A builder is for
 * one thread at a time. Nothing keeps a pointer that it is given: a law may be freed once it has
 * been added, and a builder once its section is made. Each `_free` function accepts NULL.
 *
 * Names, numbers and structures here stay as they are; later versions only add to them.
 */
#ifndef FERROLITH_H
#define FERROLITH_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(FERROLITH_EXPORTS)
#define FERROLITH_API __declspec(dllexport)
#elif defined(_WIN32) && defined(FERROLITH_SHARED)
#define FERROLITH_API __declspec(dllimport)
#elif defined(FERROLITH_EXPORTS)
#define FERROLITH_API __attribute__((visibility("default")))
#else
#define FERROLITH_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Errors ---- */

/* What a call returns. A function that makes a handle sets it to NULL when it fails. */
typedef int32_t ferrolith_code;
enum {
  FERROLITH_OK = 0,
  FERROLITH_CASES_FAILED = 1, /* the batch was run, but not every case has a result */
  FERROLITH_BAD_INPUT = 2,
  FERROLITH_OUT_OF_MEMORY = 3,
  FERROLITH_INTERNAL_ERROR = 4
};

/* The cause of this thread's latest code other than FERROLITH_OK; the next overwrites it. */
FERROLITH_API const char* ferrolith_last_error(void);

/* Such as "0.1.0". */
FERROLITH_API const char* ferrolith_version(void);

/* The instruction set in use: "scalar", "baseline", "avx2" or "avx512". It is the fastest that
 * runs here, unless the environment variable FERROLITH_ISA names another. */
FERROLITH_API ferrolith_code ferrolith_instruction_set(const char** name);

/* ---- Laws ---- */

typedef struct ferrolith_law ferrolith_law;

/* Concrete with the strength fc at the strain eps_c, the strain limit eps_cu, and no tension.
 * With x = |strain| / eps_c, the stress over fc is:
 *
 *     parabola_rectangle  1 - (1 - x)^n up to x = 1, then 1; n is 2 for a parabola
 *     bilinear            x up to x = 1, then 1
 *     rational            (k x - x^2) / (1 + (k - 2) x)
 *     polynomial          a[0] x + ... + a[4] x^5
 */
FERROLITH_API ferrolith_code ferrolith_law_parabola_rectangle(double fc, double eps_c,
                                                              double eps_cu, double n,
                                                              ferrolith_law** law);
FERROLITH_API ferrolith_code ferrolith_law_bilinear(double fc, double eps_c, double eps_cu,
                                                    ferrolith_law** law);
FERROLITH_API ferrolith_code ferrolith_law_rational(double fc, double eps_c, double eps_cu,
                                                    double k, ferrolith_law** law);
FERROLITH_API ferrolith_code ferrolith_law_polynomial(double fc, double eps_c, double eps_cu,
                                                      const double a[5], ferrolith_law** law);

/* A copy of one of those four with a lower strain limit under uniform compression. It also bounds
 * the strain at the share (1 - eps_cu_uniform / eps_cu) of that concrete's depth. */
FERROLITH_API ferrolith_code ferrolith_law_with_uniform_limit(const ferrolith_law* concrete,
                                                              double eps_cu_uniform,
                                                              ferrolith_law** law);

/* A copy of one of those four that is linear in tension, at its own initial modulus, up to fct.
 * The stress then falls in a straight line to zero at the strain eps_tu, or at once if that is 0.
 */
FERROLITH_API ferrolith_code ferrolith_law_with_tension(const ferrolith_law* concrete, double fct,
                                                        double eps_tu, ferrolith_law** law);

/* Linear with no limit: E in compression, and E_tension, which may be 0, in tension. */
FERROLITH_API ferrolith_code ferrolith_law_elastic(double E, double E_tension, ferrolith_law** law);

/* Steel: linear up to fy, then straight to fu at the strain limit eps_u; the same in compression.
 * fu = fy is a level plateau, and eps_u may then be INFINITY. */
FERROLITH_API ferrolith_code ferrolith_law_elastic_plastic(double E, double fy, double fu,
                                                           double eps_u, ferrolith_law** law);

/* Fibre-reinforced polymer: linear up to fu in tension and fc, which may be 0, in compression. */
FERROLITH_API ferrolith_code ferrolith_law_linear_to_rupture(double E, double fu, double fc,
                                                             ferrolith_law** law);

FERROLITH_API void ferrolith_law_free(ferrolith_law* law);

/* ---- Building a section ---- */

typedef struct ferrolith_builder ferrolith_builder;
typedef struct ferrolith_section ferrolith_section;

typedef struct ferrolith_point {
  double y, z;
} ferrolith_point;

/* Once a call on a builder has failed, every later one returns the same error, and so does
 * ferrolith_section_create: no section is ever made with a part missing. */
FERROLITH_API ferrolith_code ferrolith_builder_create(ferrolith_builder** builder);
FERROLITH_API void ferrolith_builder_free(ferrolith_builder* builder);

/* Add a region. Regions may touch but not overlap. Vertices go in either winding. */
FERROLITH_API ferrolith_code ferrolith_add_polygon(ferrolith_builder* builder,
                                                   const ferrolith_law* law, size_t count,
                                                   const ferrolith_point* vertices);
FERROLITH_API ferrolith_code ferrolith_add_circle(ferrolith_builder* builder,
                                                  const ferrolith_law* law, double y, double z,
                                                  double diameter);

/* Cut a hole in the region added last. It must lie within it and clear of its other holes. */
FERROLITH_API ferrolith_code ferrolith_cut_polygon(ferrolith_builder* builder, size_t count,
                                                   const ferrolith_point* vertices);
FERROLITH_API ferrolith_code ferrolith_cut_circle(ferrolith_builder* builder, double y, double z,
                                                  double diameter);

/* Adds a bonded bar, which may lie outside the regions. `prestrain` is its strain when the concrete
 * around it has none; its law and strain limit act on the total. */
FERROLITH_API ferrolith_code ferrolith_add_bar(ferrolith_builder* builder, const ferrolith_law* law,
                                               double y, double z, double area, double prestrain);

/* Where N acts and moments are taken. By default the centroid of the regions' gross area. */
FERROLITH_API ferrolith_code ferrolith_set_reference(ferrolith_builder* builder, double y,
                                                     double z);

/* Makes each bar take the place of the material around its centre. By default none does. */
FERROLITH_API ferrolith_code ferrolith_deduct_bars(ferrolith_builder* builder);

FERROLITH_API ferrolith_code ferrolith_section_create(const ferrolith_builder* builder,
                                                      ferrolith_section** section);
FERROLITH_API void ferrolith_section_free(ferrolith_section* section);

FERROLITH_API ferrolith_code ferrolith_section_reference(const ferrolith_section* section,
                                                         ferrolith_point* reference);

/* ---- Results ---- */

/* How a case ended. Unless it converged, all its numbers are NaN. */
typedef int32_t ferrolith_status;
enum {
  FERROLITH_CONVERGED = 0,       /* the force residual was checked */
  FERROLITH_BEYOND_CAPACITY = 1, /* no state within the limits gives what was asked */
  FERROLITH_NOT_CONVERGED = 2,   /* the search failed, which says nothing about the capacity */
  FERROLITH_INVALID = 3          /* an input is not finite, or nothing bounds the capacity */
};

/* What set a capacity, or stood in the way of a case. */
typedef int32_t ferrolith_limit;
enum {
  FERROLITH_LIMIT_NONE = 0,
  FERROLITH_LIMIT_CONCRETE_STRAIN = 1,
  FERROLITH_LIMIT_BAR_STRAIN = 2, /* also that of a region of steel or polymer */
  FERROLITH_LIMIT_DEBONDING = 3,
  FERROLITH_LIMIT_PEAK = 4,        /* the load peaks before any strain limit */
  FERROLITH_LIMIT_INSTABILITY = 5, /* the softened section no longer holds its axial force */
  FERROLITH_LIMIT_AXIAL_FORCE = 6,
  FERROLITH_LIMIT_PRESTRESS = 7,   /* initial strains alone break the section */
  FERROLITH_LIMIT_LARGE_STRAIN = 8 /* a strain of 1 was reached with no limit on the way */
};

/* Such as "beyond capacity" and "concrete strain"; "unknown" for a number that is neither. */
FERROLITH_API const char* ferrolith_status_name(ferrolith_status status);
FERROLITH_API const char* ferrolith_limit_name(ferrolith_limit limit);

typedef struct ferrolith_plane {
  double eps0, kappa_y, kappa_z;
} ferrolith_plane;

typedef struct ferrolith_forces {
  double N, My, Mz;
} ferrolith_forces;

typedef struct ferrolith_state {
  ferrolith_plane plane;
  ferrolith_forces forces;
  ferrolith_status status;
  ferrolith_limit governs;
} ferrolith_state;

typedef struct ferrolith_tangent {
  double matrix[3][3]; /* d(N, My, Mz) / d(eps0, kappa_y, kappa_z); symmetric */
  ferrolith_state state;
} ferrolith_tangent;

typedef struct ferrolith_utilisation {
  double ratio;             /* 0 for no load; infinite where none of it is carried */
  ferrolith_state capacity; /* its status is the case's: an overloaded case has converged */
} ferrolith_utilisation;

/* ---- Solving ----
 *
 * Each takes `count` cases and writes `count` results, which must not overlap them in memory. A
 * failed case leaves the others alone, and the call returns FERROLITH_CASES_FAILED. After any
 * graver error every result is FERROLITH_INVALID.
 *
 * `threads` is the most to use, the caller's among them; 0 is every core that the process may use.
 * A case gives the same bits alone, in any batch, and on any number of threads.
 */

/* `options` is 0, or these joined by |. */
enum {
  FERROLITH_RESTRAINED = 1, /* the neutral axis stays level, and Mz is left to the restraint */
  FERROLITH_CONSTANT_N = 2  /* for a utilisation: only the moments grow */
};

/* The forces at strain planes. A plane past a strain limit is beyond capacity. */
FERROLITH_API ferrolith_code ferrolith_section_forces(const ferrolith_section* section,
                                                      size_t count, const ferrolith_plane* planes,
                                                      int32_t threads, ferrolith_state* results);

/* The same, with the tangent stiffness. */
FERROLITH_API ferrolith_code ferrolith_section_tangent(const ferrolith_section* section,
                                                       size_t count, const ferrolith_plane* planes,
                                                       int32_t threads, ferrolith_tangent* results);

/* The strain planes that first carry the loads as they rise from zero. */
FERROLITH_API ferrolith_code ferrolith_section_solve(const ferrolith_section* section, size_t count,
                                                     const ferrolith_forces* loads,
                                                     uint32_t options, int32_t threads,
                                                     ferrolith_state* results);

/* Each load over the capacity, with all three forces growing together. At constant N, where N alone
 * is not carried, that ratio stands in and FERROLITH_LIMIT_AXIAL_FORCE governs. */
FERROLITH_API ferrolith_code ferrolith_section_utilisation(const ferrolith_section* section,
                                                           size_t count,
                                                           const ferrolith_forces* loads,
                                                           uint32_t options, int32_t threads,
                                                           ferrolith_utilisation* results);

#ifdef __cplusplus
}
#endif

#endif /* FERROLITH_H */
