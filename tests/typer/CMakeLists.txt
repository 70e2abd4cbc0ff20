aps_tests(typer_tests aps_typer)
