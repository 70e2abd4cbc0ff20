aps_library(aps_interp PUBLIC aps_frontend aps_typer aps_prolog)
