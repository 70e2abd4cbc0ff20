find_package(nlohmann_json 3 REQUIRED)
aps_library(aps_frontend PUBLIC aps_fmt PRIVATE aps_grammar nlohmann_json::nlohmann_json)
