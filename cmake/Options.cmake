# What the user may choose when configuring, and the settings that every target shares.

option(APS_TESTS "Build the tests" ON)
option(APS_WERROR "Treat compiler warnings as errors" OFF)
option(APS_SANITIZE "Instrument the product with ASan and UBSan; needs clang" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_program(APS_CCACHE ccache)
if(APS_CCACHE)
  # With paths relative to the checkout, every checkout shares one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${APS_CCACHE})
endif()

# A fixed-address executable with the C++ library linked in starts several times sooner.
add_compile_options(-ffunction-sections -fdata-sections)
add_link_options(-no-pie LINKER:--gc-sections)
if(NOT APS_SANITIZE)  # ASan sees a throw only in the shared library.
  add_link_options(-static-libstdc++ -static-libgcc)
endif()

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=lld APS_HAS_LLD)
if(APS_HAS_LLD)
  add_link_options(-fuse-ld=lld)
endif()

if(APS_SANITIZE)
  include(${CMAKE_CURRENT_LIST_DIR}/Sanitize.cmake)
endif()
