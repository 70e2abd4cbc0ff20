# APS_SANITIZE: which code gets ASan and UBSan. The rest keeps the flags of the plain build, so
# that ccache has it already.

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  message(FATAL_ERROR "APS_SANITIZE needs clang, and the compiler is ${CMAKE_CXX_COMPILER_ID}.")
endif()

add_link_options(-fsanitize=address,undefined)

set(APS_SANITIZE_FLAGS
  -O0 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all
  # The collector looks for roots on the real stack, and would miss those on ASan's fake one.
  -fsanitize-address-use-after-return=never
  # A call for each check compiles much sooner than the check written in line.
  -fsanitize-address-outline-instrumentation
  # Edge counters guide the fuzzer, and cost the tests little, so one build serves both.
  -fsanitize-coverage=inline-8bit-counters,pc-table)

# Instruments the targets of `folder` and its subfolders, but for those that are left out.
function(aps_sanitize_folder folder)
  # Tests and generated code are not ours to check. LLVM's headers, under ASan, poison memory that
  # its uninstrumented libraries then hand out. Built programs link no sanitizer. The driver is
  # thin, and slow to compile.
  set(left_out tests driver aps_fmt aps_grammar aps_codegen aps_runtime_standalone)

  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type ${target} TYPE)
    if(type MATCHES "EXECUTABLE|STATIC|OBJECT" AND NOT target IN_LIST left_out)
      target_compile_options(${target} PRIVATE ${APS_SANITIZE_FLAGS})
    endif()
  endforeach()

  get_directory_property(subfolders DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(subfolder IN LISTS subfolders)
    cmake_path(GET subfolder FILENAME name)
    if(NOT name IN_LIST left_out)
      aps_sanitize_folder(${subfolder})
    endif()
  endforeach()
endfunction()

cmake_language(DEFER CALL aps_sanitize_folder ${PROJECT_SOURCE_DIR})
# Every check of a program first loads the typing rules, which is far too slow at -O0.
cmake_language(DEFER CALL target_compile_options aps_prolog PRIVATE -Og)
