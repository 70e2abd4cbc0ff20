cmake_minimum_required(VERSION 3.25)
project(aps VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "The reference toolchain for the APS teaching language")

include(cmake/Options.cmake)
include(cmake/Targets.cmake)
include(cmake/Embed.cmake)
include(cmake/Fmt.cmake)

# One library per folder, each using only those before it.
foreach(folder grammar frontend prolog typer interp codegen course driver)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()

include(cmake/Install.cmake)

if(APS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
