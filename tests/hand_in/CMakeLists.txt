# The archive alone: aps_course would bring a linker script that only suits programs with LLVM.
aps_tests(hand_in_tests $<TARGET_FILE:aps_course> ${APS_DIGEST_LIBRARY}
  aps_interp aps_typer aps_frontend aps_prolog aps_test_support)
add_dependencies(hand_in_tests aps_course)
