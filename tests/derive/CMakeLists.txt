# The archive alone: aps_course would bring a linker script that only suits programs with LLVM.
aps_tests(derive_tests $<TARGET_FILE:aps_course> aps_interp aps_typer aps_frontend aps_prolog aps_test_support)
add_dependencies(derive_tests aps_course)
