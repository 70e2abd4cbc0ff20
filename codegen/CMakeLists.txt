add_subdirectory(runtime)

find_package(LLVM 19.1 CONFIG REQUIRED)
# Static components: the shared library would add some 20 ms to every start of aps.
llvm_map_components_to_libnames(llvm_libraries orcjit passes nativecodegen)
# Likewise the two compression libraries that LLVM names, for a tenth of the time of a small run.
foreach(pair ZLIB::ZLIB=z zstd::libzstd_shared=zstd)
  string(REPLACE = ";" pair ${pair})
  list(POP_FRONT pair target library)
  find_library(APS_LIB_${library} lib${library}.a)
  if(TARGET ${target} AND APS_LIB_${library})
    set_property(TARGET ${target} PROPERTY IMPORTED_LOCATION_RELEASE ${APS_LIB_${library}})
    set_property(TARGET ${target} APPEND PROPERTY IMPORTED_CONFIGURATIONS RELEASE)
  endif()
endforeach()

file(GLOB sources CONFIGURE_DEPENDS *.cpp ir/*.cpp)
add_library(aps_codegen STATIC ${sources})
target_include_directories(aps_codegen PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(aps_codegen SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
target_link_libraries(aps_codegen
  PUBLIC aps_frontend aps_typer aps_runtime
  PRIVATE aps_warnings ${llvm_libraries})

set(constructors_script ${PROJECT_SOURCE_DIR}/cmake/llvm_constructors.ld)
target_link_options(aps_codegen INTERFACE LINKER:-T,${constructors_script})
set_property(TARGET aps_codegen PROPERTY INTERFACE_LINK_DEPENDS ${constructors_script})

# LLVM's headers cost more to compile than this code does, so the files of ir/ share one reading.
file(GLOB ir_sources ir/*.cpp)
set_target_properties(aps_codegen PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(${ir_sources} PROPERTIES UNITY_GROUP ir)

# What `aps build` links a program with, in link order.
aps_embed(aps_codegen archives FILES ${PROJECT_BINARY_DIR}/libaps-runtime.a ${APS_GC_ARCHIVE})
add_dependencies(aps_codegen aps_runtime_standalone)
