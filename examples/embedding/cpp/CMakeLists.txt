cmake_minimum_required(VERSION 3.20)
project(column LANGUAGES CXX)

find_package(ferrolith 0.1 REQUIRED)

add_executable(column column.cpp)
target_compile_features(column PRIVATE cxx_std_17)
target_link_libraries(column PRIVATE ferrolith::ferrolith)

enable_testing()
add_test(NAME column COMMAND column)
