aps_library(aps_typer PUBLIC aps_frontend aps_prolog)
file(GLOB rule_files CONFIGURE_DEPENDS *.pl student/*.pl)
aps_embed(aps_typer typer_prolog FILES ${rule_files})
