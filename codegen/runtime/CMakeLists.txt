# The run-time library is built twice from the same sources. `aps_runtime` is part of aps itself.
# `aps_runtime_standalone` goes into built programs, which have libc and nothing else.
find_library(APS_GC_ARCHIVE libgc.a REQUIRED)

aps_library(aps_runtime PUBLIC ${APS_GC_ARCHIVE})
target_compile_options(aps_runtime PRIVATE -fno-exceptions -fno-rtti)

aps_library(aps_runtime_standalone)
target_compile_options(aps_runtime_standalone PRIVATE
  -O2 -fPIE -fno-exceptions -fno-rtti -fno-sanitize=all -fno-profile-arcs)
set_target_properties(aps_runtime_standalone PROPERTIES
  ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} OUTPUT_NAME aps-runtime)
