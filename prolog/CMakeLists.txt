find_library(APS_GMP NAMES libgmp.a gmp REQUIRED)
aps_library(aps_prolog PRIVATE ${APS_GMP})

file(GLOB_RECURSE library_files CONFIGURE_DEPENDS library/*.pl)
aps_embed(aps_prolog prolog_library BASE ${CMAKE_CURRENT_SOURCE_DIR}/library FILES ${library_files})
