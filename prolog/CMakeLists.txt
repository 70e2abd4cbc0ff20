find_library(APS_GMP NAMES libgmp.a gmp REQUIRED)
aps_library(aps_prolog PRIVATE ${APS_GMP})

file(GLOB_RECURSE library_files CONFIGURE_DEPENDS library/*.pl)
aps_embed(aps_prolog prolog_library BASE ${CMAKE_CURRENT_SOURCE_DIR}/library FILES ${library_files})

set(index ${CMAKE_CURRENT_BINARY_DIR}/generated/library_index.cpp)
add_custom_command(OUTPUT ${index} DEPENDS ${library_files} index_library.cmake
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/library -DOUTPUT=${index}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/index_library.cmake)
set_source_files_properties(${index} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_sources(aps_prolog PRIVATE ${index})

# Has clang end each instruction with its own indirect jump, which processors predict far better
# than one jump shared by all.
include(CheckCXXCompilerFlag)
set(threading -mllvm=-tail-dup-pred-size=1000 -mllvm=-tail-dup-succ-size=1000
              -mllvm=-tail-dup-size=8)
list(JOIN threading " " threading_flags)
check_cxx_compiler_flag("${threading_flags}" APS_CAN_THREAD_SWITCH)
if(APS_CAN_THREAD_SWITCH)
  set_source_files_properties(machine/run.cpp PROPERTIES COMPILE_OPTIONS "${threading}")
endif()
