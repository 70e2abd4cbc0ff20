find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(aps ${sources})
target_link_libraries(aps PRIVATE
  aps_warnings aps_frontend aps_typer aps_interp aps_course aps_codegen aps_runtime aps_prolog CLI11::CLI11)
# libedit and what it needs are linked statically: each shared library slows every start.
foreach(library edit tinfo bsd md)
  find_library(APS_LIB_${library} NAMES lib${library}.a ${library} REQUIRED)
  target_link_libraries(aps PRIVATE ${APS_LIB_${library}})
endforeach()
# LLVM names shared libraries that aps never calls, and Z3 is slow to load.
target_link_options(aps PRIVATE LINKER:--as-needed)
target_compile_definitions(aps PRIVATE APS_VERSION="${PROJECT_VERSION}")
set_target_properties(aps PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

file(GLOB error_pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/errors/*.md)
aps_embed(aps error_pages BASE ${PROJECT_SOURCE_DIR}/docs/errors FILES ${error_pages})
