cmake_minimum_required(VERSION 3.20)
project(beam LANGUAGES C)

find_package(ferrolith 0.1 REQUIRED)

add_executable(beam beam.c)
set_target_properties(beam PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_link_libraries(beam PRIVATE ferrolith::ferrolith)

enable_testing()
add_test(NAME beam COMMAND beam)
