# aps_embed(TARGET NAME [BASE dir] FILES file...)
# Puts files into the binary. TARGET may then include "embedded/NAME.h" and call
# embedded::NAME(), which lists each file under its path from BASE (default: the current folder).
function(aps_embed target name)
  cmake_parse_arguments(ARG "" "BASE" "FILES" ${ARGN})
  if(NOT ARG_BASE)
    set(ARG_BASE ${CMAKE_CURRENT_SOURCE_DIR})
  endif()
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/generated)
  set(index 0)
  foreach(file IN LISTS ARG_FILES)
    cmake_path(ABSOLUTE_PATH file)
    cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${ARG_BASE} OUTPUT_VARIABLE label)
    set(symbol embedded_${name}_${index})
    string(APPEND blobs
      "asm(R\"asm(.pushsection .rodata\n.balign 16\n${symbol}: .incbin \"${file}\"\n"
      "${symbol}_end: .byte 0\n.popsection)asm\");\n"
      "extern \"C\" const char ${symbol}[], ${symbol}_end[];\n")
    string(APPEND entries "      {\"${label}\", {${symbol}, ${symbol}_end}},\n")
    list(APPEND paths ${file})
    math(EXPR index "${index} + 1")
  endforeach()
  file(CONFIGURE OUTPUT ${folder}/embedded/${name}.h @ONLY CONTENT [[
#pragma once
#include "cmake/embedded_file.h"
namespace embedded {
Files @name@();
}
]])
  file(CONFIGURE OUTPUT ${folder}/${name}.cpp @ONLY CONTENT [[
#include "embedded/@name@.h"
@blobs@
embedded::Files embedded::@name@() {
  static const std::initializer_list<File> files = {
@entries@  };
  return files;
}
]])
  set_source_files_properties(${folder}/${name}.cpp PROPERTIES
    OBJECT_DEPENDS "${paths}" SKIP_UNITY_BUILD_INCLUSION ON)
  target_sources(${target} PRIVATE ${folder}/${name}.cpp)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
