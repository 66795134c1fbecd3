cmake_minimum_required(VERSION 3.20...4.1)

file(STRINGS pyproject.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(ferrolith VERSION ${version} LANGUAGES C CXX)

set(standalone OFF)
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND NOT SKBUILD)
  set(standalone ON)
endif()

option(FERROLITH_TESTS "Build the tests that need no Python" ${standalone})
option(FERROLITH_WERROR "Treat compiler warnings as errors" OFF)
set(FERROLITH_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(standalone AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(cmake/compiler.cmake)
include(cmake/kernels.cmake)
find_package(Threads REQUIRED)

add_library(ferrolith_sections OBJECT cpp/batch/isa.cpp cpp/batch/threads.cpp cpp/section/job.cpp)
target_include_directories(ferrolith_sections PRIVATE cpp)
target_compile_definitions(ferrolith_sections PRIVATE ${kernel_definitions})
target_link_libraries(ferrolith_sections PRIVATE Threads::Threads)
set(section_objects $<TARGET_OBJECTS:ferrolith_sections> ${kernel_objects})

# The whole core with its private headers, for the Python module and the tests.
set(member_sources balance bar cracks failure job loading materials mesh newton path report spec statics step tendons)
list(TRANSFORM member_sources REPLACE "(.+)" "cpp/member/\\1.cpp")
add_library(ferrolith_core STATIC EXCLUDE_FROM_ALL ${member_sources} ${section_objects})
target_include_directories(ferrolith_core PUBLIC cpp)
target_link_libraries(ferrolith_core PUBLIC Threads::Threads)

if(SKBUILD AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(PYBIND11_FINDPYTHON ON)
  find_package(pybind11 CONFIG REQUIRED)
  # NO_EXTRAS: link-time optimisation could carry code across instruction sets.
  pybind11_add_module(_core NO_EXTRAS
    cpp/bindings/module.cpp cpp/bindings/batch.cpp cpp/bindings/section.cpp cpp/bindings/member.cpp)
  target_link_libraries(_core PRIVATE ferrolith_core)
  install(TARGETS _core DESTINATION ferrolith)
else()
  include(cmake/library.cmake)
  if(FERROLITH_TESTS)
    enable_testing()
    add_subdirectory(tests/core)
  endif()
endif()
