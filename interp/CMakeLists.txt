aps_library(aps_interp PUBLIC aps_frontend aps_typer aps_prolog)
file(GLOB_RECURSE rule_files CONFIGURE_DEPENDS rules/*.pl)
aps_embed(aps_interp interp_rules BASE ${CMAKE_CURRENT_SOURCE_DIR}/rules FILES ${rule_files})

# The fuzz target links its own copy of this file in place of the library's.
set_source_files_properties(dispatch.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ${APS_SANITIZE})
