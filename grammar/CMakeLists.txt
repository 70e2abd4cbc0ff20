# Generates the lexer and the parser into the build folder.

set(APS_ANTLR_JAR "" CACHE FILEPATH "An ANTLR jar to run instead of the antlr4 command")
if(APS_ANTLR_JAR)
  find_package(Java REQUIRED COMPONENTS Runtime)
  set(antlr ${Java_JAVA_EXECUTABLE} -jar ${APS_ANTLR_JAR})
else()
  find_program(APS_ANTLR antlr4 REQUIRED)
  set(antlr ${APS_ANTLR})
endif()
find_path(APS_ANTLR_INCLUDE antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
find_library(APS_ANTLR_RUNTIME NAMES libantlr4-runtime.a antlr4-runtime REQUIRED)
find_library(APS_UUID NAMES libuuid.a uuid REQUIRED)

set(generate ${antlr} -Dlanguage=Cpp -no-listener -no-visitor -package aps_grammar)
set(antlr_flags -fno-char8_t -Wno-deprecated)

# The generator and the runtime are released together but packaged apart, so try the pair.
if(NOT APS_ANTLR_PAIR STREQUAL "${antlr};${APS_ANTLR_RUNTIME}")
  set(probe ${CMAKE_CURRENT_BINARY_DIR}/probe)
  file(WRITE ${probe}/Probe.g4 "lexer grammar Probe;\nA : 'a' ;\n")
  file(WRITE ${probe}/main.cpp [[
#include "Probe.cpp"
int main() {
  antlr4::ANTLRInputStream input("a");
  return aps_grammar::Probe(&input).nextToken()->getType() != aps_grammar::Probe::A;
}
]])
  execute_process(COMMAND ${generate} Probe.g4 WORKING_DIRECTORY ${probe})
  try_run(status compiled SOURCES ${probe}/main.cpp NO_CACHE
    CMAKE_FLAGS -DINCLUDE_DIRECTORIES=${APS_ANTLR_INCLUDE}
    COMPILE_DEFINITIONS ${antlr_flags} LINK_LIBRARIES ${APS_ANTLR_RUNTIME} ${APS_UUID})
  if(NOT compiled OR NOT status EQUAL 0)
    message(FATAL_ERROR "The code that `${antlr}` generates does not work with "
      "${APS_ANTLR_RUNTIME}. Name a jar of the runtime's version with -DAPS_ANTLR_JAR=FILE.")
  endif()
  set(APS_ANTLR_PAIR "${antlr};${APS_ANTLR_RUNTIME}" CACHE INTERNAL "The pair that was tried")
endif()

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
add_custom_command(
  OUTPUT ${generated}/ApsLexer.cpp ${generated}/ApsLexer.h
         ${generated}/ApsParser.cpp ${generated}/ApsParser.h
  COMMAND ${generate} -Werror -o ${generated} Aps.g4
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  DEPENDS Aps.g4
  COMMENT "Generating the parser from Aps.g4")

add_library(aps_grammar STATIC ${generated}/ApsLexer.cpp ${generated}/ApsParser.cpp)
target_include_directories(aps_grammar SYSTEM PUBLIC ${generated} ${APS_ANTLR_INCLUDE})
target_compile_options(aps_grammar PUBLIC ${antlr_flags} PRIVATE -w)
target_link_libraries(aps_grammar PUBLIC ${APS_ANTLR_RUNTIME} ${APS_UUID})
