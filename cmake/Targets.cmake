# How a folder becomes a library, and a folder of tests an executable.

add_library(aps_warnings INTERFACE)
target_compile_options(aps_warnings INTERFACE -Wall -Wextra $<$<BOOL:${APS_WERROR}>:-Werror>)
# Clang warns of the deprecated function that libstdc++ 12 calls inside std::stable_sort.
target_compile_options(aps_warnings INTERFACE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
# GCC 12 sees an overlap that cannot be in `"text" + std::string`.
target_compile_options(aps_warnings INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

# aps_library(NAME [PUBLIC lib...] [PRIVATE lib...])
# A static library made of the .cpp files of the current folder and its subfolders.
function(aps_library name)
  cmake_parse_arguments(ARG "" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PUBLIC ${ARG_PUBLIC} PRIVATE aps_warnings ${ARG_PRIVATE})
endfunction()

# aps_tests(NAME lib...)
# A GoogleTest executable made of the .cpp files of the current folder.
function(aps_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE aps_warnings ${ARGN} GTest::gmock GTest::gtest_main)
  target_compile_definitions(${name} PRIVATE APS_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # The tests themselves need no speed, and compile three times sooner without it.
  target_compile_options(${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()
