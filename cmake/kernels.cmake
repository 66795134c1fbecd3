# One copy of the section kernels an instruction set, each in the namespace of its name.
# Sets kernel_objects, and kernel_definitions for the code that chooses between them.

include(CheckCXXSymbolExists)

set(kernel_objects "")
set(kernel_definitions "")

function(ferrolith_add_kernels isa lanes)
  list(TRANSFORM ARGN PREPEND "${gnu_prefix}" OUTPUT_VARIABLE options)
  add_library(ferrolith_${isa} OBJECT cpp/section/kernels.cpp)
  target_include_directories(ferrolith_${isa} PRIVATE cpp)
  target_compile_definitions(ferrolith_${isa} PRIVATE FERROLITH_ISA=${isa} FERROLITH_LANES=${lanes})
  # GCC otherwise copies a struct in pieces of 16 bytes, and the vector that reads one then stalls.
  if(lanes GREATER 2 AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU"
     AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
    math(EXPR bits "64 * ${lanes}")
    list(APPEND options -mmove-max=${bits} -mstore-max=${bits})
  endif()
  target_compile_options(ferrolith_${isa} PRIVATE ${options})
  string(TOUPPER ${isa} name)
  set(kernel_objects ${kernel_objects} $<TARGET_OBJECTS:ferrolith_${isa}> PARENT_SCOPE)
  set(kernel_definitions ${kernel_definitions} FERROLITH_HAS_${name} PARENT_SCOPE)
endfunction()

# The plainest comes first, so that the linker takes any inline function they share from code that
# runs anywhere.
ferrolith_add_kernels(scalar 1)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  ferrolith_add_kernels(baseline 2)
  # The compiler is asked, as the processor named by CMake may be the host's. A build for both of
  # macOS's processors at once fails this check, and so has the baseline alone.
  check_cxx_symbol_exists(__x86_64__ "" FERROLITH_X86_64)
  # GCC does not align the stack of 64-bit Windows for vectors wider than 16 bytes.
  if(FERROLITH_X86_64 AND NOT ((WIN32 OR CYGWIN) AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU"))
    ferrolith_add_kernels(avx2 4 -mavx2 -mfma)
    ferrolith_add_kernels(avx512 8 -mavx512f -mavx512dq -mavx512vl -mfma)
  endif()
endif()
