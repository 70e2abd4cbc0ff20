# What `cmake --install` puts where, and the .deb and the tarball that CPack makes of it.

include(GNUInstallDirs)
set(aps_share ${CMAKE_INSTALL_DATADIR}/aps)

install(TARGETS aps)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
install(FILES packaging/completion.bash
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME aps)

# These libraries are inside the binary, so their notices go with it. Debian keeps one for each.
foreach(package libantlr4-runtime-dev libbsd-dev libcli11-dev libedit-dev libfmt-dev libgc-dev
                libgmp-dev libmd-dev libncurses-dev libtomlplusplus-dev libzstd-dev llvm-19-dev
                nlohmann-json3-dev zlib1g-dev)
  file(REAL_PATH /usr/share/doc/${package}/copyright notice)
  string(REGEX REPLACE -dev$ "" library ${package})
  install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/libraries RENAME ${library} OPTIONAL)
endforeach()

# The man page is made at each installation, from the help of the very binary that is installed.
set(aps_man_page ${PROJECT_BINARY_DIR}/aps.1.gz)
install(CODE "execute_process(
  COMMAND \"${PROJECT_SOURCE_DIR}/packaging/man-page\" \"$<TARGET_FILE:aps>\"
  COMMAND gzip -9n
  OUTPUT_FILE \"${aps_man_page}\" COMMAND_ERROR_IS_FATAL ANY)")
install(FILES ${aps_man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# These are for people: aps has its own copy of the rules inside it. They keep the layout of the
# checkout, so that the paths in the manual hold.
install(FILES README.md LICENSE DESTINATION ${aps_share})
install(PROGRAMS packaging/smoke-test DESTINATION ${aps_share})
install(DIRECTORY docs editors DESTINATION ${aps_share} OPTIONAL)
install(DIRECTORY course/examples course/exercises course/heritage course/lessons
        DESTINATION ${aps_share}/course OPTIONAL)
install(FILES course/README.md DESTINATION ${aps_share}/course)
install(DIRECTORY interp/rules DESTINATION ${aps_share}/interp)
install(FILES typer/aps2018.pl typer/aps2022.pl typer/common.pl typer/open_types.pl
  DESTINATION ${aps_share}/typer)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_FILE_NAME aps-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT "Aps maintainers <maintainers@users.noreply.aps.example>")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Checks, runs and compiles APS programs, draws their derivations, and marks\nstudents' implementations.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# `aps build` links with cc, against the C library's start files.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc, libc6-dev")
# Only `aps grade --sandbox` calls bwrap.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, bubblewrap")
include(CPack)
