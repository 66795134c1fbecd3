# The library behind ferrolith.h, and the package that find_package(ferrolith) reads.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(api_sources assembly batches builder checks errors laws outlines overlap)
list(TRANSFORM api_sources REPLACE "(.+)" "cpp/api/\\1.cpp")
add_library(ferrolith ${api_sources} ${section_objects})
add_library(ferrolith::ferrolith ALIAS ferrolith)
set_target_properties(ferrolith PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} DEFINE_SYMBOL FERROLITH_EXPORTS)
target_include_directories(ferrolith PRIVATE cpp PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/api/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(ferrolith PRIVATE FERROLITH_VERSION="${PROJECT_VERSION}")
target_link_libraries(ferrolith PRIVATE Threads::Threads)

if(BUILD_SHARED_LIBS)
  target_compile_definitions(ferrolith INTERFACE FERROLITH_SHARED)
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    # The standard library's templates stay visible whatever the default.
    target_link_options(ferrolith PRIVATE
      "LINKER:--version-script=${CMAKE_CURRENT_LIST_DIR}/exports.map")
  endif()
else()
  # A project without C++ links by its own compiler, which leaves out the C++ runtime.
  set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  list(REMOVE_ITEM runtime "" ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
  list(REMOVE_DUPLICATES runtime)
  list(TRANSFORM runtime REPLACE "(.+)" "$<$<NOT:$<LINK_LANGUAGE:CXX>>:\\1>")
  target_link_libraries(ferrolith INTERFACE ${runtime})
endif()

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ferrolith)
write_basic_package_version_file(ferrolith-config-version.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS ferrolith EXPORT ferrolith-targets)
install(DIRECTORY cpp/api/include/ TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(EXPORT ferrolith-targets NAMESPACE ferrolith:: DESTINATION ${package_dir})
install(FILES cmake/ferrolith-config.cmake ${PROJECT_BINARY_DIR}/ferrolith-config-version.cmake
  DESTINATION ${package_dir})
