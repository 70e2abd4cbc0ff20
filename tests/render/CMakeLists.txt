# The archive alone: aps_course would bring a linker script that only suits programs with LLVM.
aps_tests(render_tests $<TARGET_FILE:aps_course> aps_frontend aps_test_support)
add_dependencies(render_tests aps_course)
