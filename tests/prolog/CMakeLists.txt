aps_tests(prolog_tests aps_prolog)
