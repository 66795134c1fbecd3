// Inlining that the hot loops count on, to keep their numbers in registers.
#pragma once

// Under a sanitizer, forced inlining makes the build several times longer.
#if (defined(__GNUC__) || defined(__clang__)) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__)
#define FERROLITH_INLINE inline __attribute__((always_inline))
#define FERROLITH_NOINLINE inline __attribute__((noinline))
#define FERROLITH_INLINE_LAMBDA __attribute__((always_inline))
#else
#define FERROLITH_INLINE_LAMBDA
#define FERROLITH_INLINE inline
#define FERROLITH_NOINLINE inline
#endif
