# What the suites share. A suite that links it is built after the `aps` that it runs.
find_package(Threads REQUIRED)
aps_library(aps_test_support PUBLIC Threads::Threads)
target_compile_options(aps_test_support PRIVATE -O0)
target_compile_definitions(aps_test_support PRIVATE
  APS_BINARY="${PROJECT_BINARY_DIR}/aps" APS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
if(TARGET aps)
  add_dependencies(aps_test_support aps)
endif()
