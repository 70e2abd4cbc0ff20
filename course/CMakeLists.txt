find_package(nlohmann_json 3 REQUIRED)
aps_library(aps_course PUBLIC aps_frontend aps_typer aps_interp aps_prolog PRIVATE aps_codegen aps_runtime
  nlohmann_json::nlohmann_json)

# SHA-256, for the grader's fingerprints.
find_library(APS_DIGEST_LIBRARY libmd.a REQUIRED)
target_link_libraries(aps_course PRIVATE ${APS_DIGEST_LIBRARY})

# Pages, styles and Prolog programs that the subfolders use, each under its path from here.
file(GLOB_RECURSE resources CONFIGURE_DEPENDS *.pl *.html *.css *.js)
aps_embed(aps_course course_files FILES ${resources})
