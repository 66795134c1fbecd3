cmake_minimum_required(VERSION 3.20)
project(ferrolith LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

option(FERROLITH_WERROR "Treat compiler warnings as errors" OFF)

set(FERROLITH_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(FERROLITH_SANITIZE)
  add_compile_options(-fsanitize=${FERROLITH_SANITIZE} -fno-sanitize-recover=all -g1)
  add_link_options(-fsanitize=${FERROLITH_SANITIZE})
endif()

find_package(Threads REQUIRED)

if(NOT MSVC)
  add_compile_options(-Wall -Wextra -fno-math-errno $<$<BOOL:${FERROLITH_WERROR}>:-Werror>)
endif()

set(member_sources balance bar cracks failure job loading materials mesh newton path report spec statics step tendons)
list(TRANSFORM member_sources REPLACE "(.+)" "cpp/member/\\1.cpp")
add_library(ferrolith_core STATIC
  cpp/batch/isa.cpp cpp/batch/threads.cpp cpp/section/job.cpp ${member_sources})
target_include_directories(ferrolith_core PUBLIC cpp)
target_link_libraries(ferrolith_core PUBLIC Threads::Threads)

# One copy of the kernels an instruction set, each in the namespace of its name. The plainest
# comes first, so that the linker takes any inline function they share from code that runs anywhere.
function(ferrolith_add_kernels isa lanes)
  add_library(ferrolith_${isa} OBJECT cpp/section/kernels.cpp)
  target_include_directories(ferrolith_${isa} PRIVATE cpp)
  target_compile_definitions(ferrolith_${isa} PRIVATE FERROLITH_ISA=${isa} FERROLITH_LANES=${lanes})
  target_compile_options(ferrolith_${isa} PRIVATE ${ARGN})
  target_sources(ferrolith_core PRIVATE $<TARGET_OBJECTS:ferrolith_${isa}>)
  string(TOUPPER ${isa} name)
  target_compile_definitions(ferrolith_core PRIVATE FERROLITH_HAS_${name})
endfunction()

ferrolith_add_kernels(scalar 1)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  ferrolith_add_kernels(baseline 2)
  include(CheckCXXSymbolExists)
  check_cxx_symbol_exists(__x86_64__ "" FERROLITH_X86_64)
  if(FERROLITH_X86_64 AND NOT MSVC)
    ferrolith_add_kernels(avx2 4 -mavx2 -mfma)
    ferrolith_add_kernels(avx512 8 -mavx512f -mavx512dq -mavx512vl -mfma)
  endif()
endif()

if(SKBUILD)
  set(PYBIND11_FINDPYTHON ON)
  find_package(pybind11 CONFIG REQUIRED)
  # NO_EXTRAS: link-time optimisation could carry code across instruction sets.
  pybind11_add_module(_core NO_EXTRAS
    cpp/bindings/module.cpp cpp/bindings/batch.cpp cpp/bindings/section.cpp cpp/bindings/member.cpp)
  target_link_libraries(_core PRIVATE ferrolith_core)
  install(TARGETS _core DESTINATION ferrolith)
endif()
