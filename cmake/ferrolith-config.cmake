# Gives the imported target ferrolith::ferrolith.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/ferrolith-targets.cmake")
