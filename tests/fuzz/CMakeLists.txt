# The libFuzzer target, which `./dev fuzz` builds and runs. See docs/testing.md.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(aps_fuzz_harness OBJECT EXCLUDE_FROM_ALL ${sources})
target_link_libraries(aps_fuzz_harness PRIVATE aps_warnings aps_frontend aps_typer)

# Without the sanitizers the harness is only there to be linted.
if(APS_SANITIZE)
  # This copy of the evaluator reports each function that it enters to bounded_run.cpp.
  add_executable(aps_fuzz EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/interp/dispatch.cpp)
  target_compile_options(aps_fuzz PRIVATE ${APS_SANITIZE_FLAGS}
    -finstrument-functions-after-inlining)
  target_link_libraries(aps_fuzz PRIVATE aps_fuzz_harness aps_interp)
  target_link_options(aps_fuzz PRIVATE -fsanitize=fuzzer)
endif()
