# Tests of the core and its C interface. They need no Python, so they also run under an emulator.

add_library(ferrolith_check OBJECT check.cpp)
target_link_libraries(ferrolith_check PRIVATE ferrolith_core)

# With EACH_ISA a test is run on every instruction set, and skipped on those that are not available.
function(ferrolith_add_test name)
  add_executable(test_${name} test_${name}.cpp)
  target_link_libraries(test_${name} PRIVATE ferrolith_check ferrolith::ferrolith ferrolith_core)
  if(NOT "EACH_ISA" IN_LIST ARGN)
    add_test(NAME ${name} COMMAND test_${name})
    return()
  endif()
  foreach(isa scalar baseline avx2 avx512)
    add_test(NAME ${name}.${isa} COMMAND test_${name})
    set_tests_properties(${name}.${isa} PROPERTIES ENVIRONMENT FERROLITH_ISA=${isa}
      SKIP_RETURN_CODE 77 WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/tests/reference)
  endforeach()
endfunction()

# Windows looks for a shared library beside the program.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

ferrolith_add_test(reference EACH_ISA)
ferrolith_add_test(closed_forms EACH_ISA)
ferrolith_add_test(batches EACH_ISA)
ferrolith_add_test(input)
ferrolith_add_test(machine)
ferrolith_add_test(member)
