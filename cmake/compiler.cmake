# The language, warnings and floating-point rules of every target.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
# Link-time optimisation could carry code across instruction sets.
set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)

# MSVC is true for clang-cl too, which takes Clang's own options behind a prefix.
set(gnu_prefix "")
if(MSVC)
  add_compile_definitions(NOMINMAX _CRT_SECURE_NO_WARNINGS)
  add_compile_options(/utf-8 /bigobj $<$<BOOL:${FERROLITH_WERROR}>:/WX>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    set(gnu_prefix "/clang:")
    add_compile_options(/clang:-fno-math-errno)
  else()
    # The compiler computes the Gauss rules.
    add_compile_options(/constexpr:steps10000000)
  endif()
else()
  add_compile_options(-Wall -Wextra -fno-math-errno $<$<BOOL:${FERROLITH_WERROR}>:-Werror>)
endif()

if(FERROLITH_SANITIZE)
  add_compile_options(-fsanitize=${FERROLITH_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${FERROLITH_SANITIZE})
endif()
