# Run as a script: writes to OUTPUT the sorted table of the predicates in FOLDER (see library.h).
# Names are handled in hexadecimal, since Prolog's punctuation means something to CMake's lists.
cmake_minimum_required(VERSION 3.20)
file(GLOB_RECURSE files RELATIVE ${FOLDER} ${FOLDER}/*.pl)
list(FILTER files EXCLUDE REGEX "^modules/")
foreach(file IN LISTS files)
  file(READ ${FOLDER}/${file} rest)
  set(offset 0)
  string(FIND "${rest}" "\n%! " found)
  while(found GREATER -1)
    math(EXPR skipped "${found} + 4")
    math(EXPR offset "${offset} + ${skipped}")
    string(SUBSTRING "${rest}" ${skipped} -1 rest)
    if(NOT rest MATCHES "^('([^']*)'|([^( /]+))(\\([^)]*\\))?(//)?")
      message(FATAL_ERROR "${file}: a mode comment names no predicate")
    endif()
    set(modes "${CMAKE_MATCH_4}")
    set(slashes "${CMAKE_MATCH_5}")
    string(HEX "${CMAKE_MATCH_2}${CMAKE_MATCH_3}" name)
    # One character for each argument: its `(` or `,`, and the slashes of a grammar rule.
    string(REGEX REPLACE "[^(,]" "" marks "${modes}")
    string(LENGTH "${marks}${slashes}" arity)
    string(REGEX REPLACE "(..)" "\\\\x\\1" name "${name}")
    list(APPEND entries "      {\"${name}\", ${arity}, \"${file}\", ${offset}},\n")
    string(FIND "${rest}" "\n%! " found)
  endwhile()
endforeach()
list(SORT entries)
list(JOIN entries "" table)
file(WRITE ${OUTPUT} "#include \"prolog/library.h\"
std::span<const prolog::LibraryEntry> prolog::library_index() {
  static constexpr LibraryEntry entries[] = {
${table}  };
  return entries;
}
")
