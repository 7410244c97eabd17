# jackin's SDK for native mods: add_chumod and add_dusk_mod. Include it before project(), so that it can
# choose a compiler for Windows.
include_guard(GLOBAL)

if(NOT PROJECT_NAME)
  if(NOT CMAKE_HOST_WIN32 AND NOT CMAKE_TOOLCHAIN_FILE AND NOT DEFINED ENV{CMAKE_TOOLCHAIN_FILE})
    set(CMAKE_TOOLCHAIN_FILE ${CMAKE_CURRENT_LIST_DIR}/../cmake/mingw-x64.cmake)
  endif()
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel")
endif()

set(CHUMOD_OUTPUT_DIR ${CMAKE_SOURCE_DIR}/mods CACHE PATH "Where add_chumod puts its DLLs")
set(DUSK_MODS_OUTPUT_DIR ${CMAKE_SOURCE_DIR}/mods CACHE PATH "Where add_dusk_mod puts its packages")

include(${CMAKE_CURRENT_LIST_DIR}/imgui.cmake)

# These two read the caller's parsed arguments, mod_*.
macro(_jackin_check_arguments target)
  if(mod_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "${target}: unknown arguments ${mod_UNPARSED_ARGUMENTS}; sources go after SOURCES")
  elseif(NOT mod_SOURCES)
    message(FATAL_ERROR "${target}: name its source files after SOURCES")
  elseif(NOT WIN32)
    message(FATAL_ERROR "${target} is a Windows DLL; include jackin.cmake before project(), or pass --toolchain")
  endif()
  if(NOT DEFINED mod_OUTPUT_NAME)
    set(mod_OUTPUT_NAME ${target})
  endif()
endmacro()

function(_jackin_add_library target)
  add_library(${target} MODULE ${mod_SOURCES})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../include)
  # Players have no compiler's runtime DLLs.
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME ${mod_OUTPUT_NAME} MSVC_RUNTIME_LIBRARY MultiThreaded$<$<CONFIG:Debug>:Debug>)
  if(MINGW)
    target_link_options(${target} PRIVATE -static LINKER:--gc-sections $<$<CONFIG:Release>:-s>)
  endif()
endfunction()

# add_chumod(<target> SOURCES <file>... [OUTPUT_NAME <name>])
function(add_chumod target)
  cmake_parse_arguments(PARSE_ARGV 1 mod "" OUTPUT_NAME SOURCES)
  _jackin_check_arguments(${target})
  _jackin_add_library(${target})
  # The generator expression keeps Visual Studio from adding a folder for each configuration.
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY $<1:${CHUMOD_OUTPUT_DIR}>)
endfunction()

function(_jackin_add_package target)
  set(stage ${CMAKE_CURRENT_BINARY_DIR}/${target}-package)
  set(package ${DUSK_MODS_OUTPUT_DIR}/${mod_OUTPUT_NAME}.dusk)
  set(entries mod.json $<TARGET_FILE_NAME:${target}>)
  set(resources "")
  set(copy_resources "")
  cmake_path(ABSOLUTE_PATH mod_MOD_JSON)
  if(NOT EXISTS ${mod_MOD_JSON} OR IS_DIRECTORY ${mod_MOD_JSON})
    message(FATAL_ERROR "${target}: MOD_JSON must name the mod's mod.json; ${mod_MOD_JSON} is not a file")
  endif()
  if(DEFINED mod_RES_DIR)
    cmake_path(ABSOLUTE_PATH mod_RES_DIR)
    if(NOT IS_DIRECTORY ${mod_RES_DIR})
      message(FATAL_ERROR "${target}: ${mod_RES_DIR} is not a folder; make it, or leave RES_DIR out")
    endif()
    file(GLOB_RECURSE resources CONFIGURE_DEPENDS ${mod_RES_DIR}/*)
    set(copy_resources COMMAND ${CMAKE_COMMAND} -E copy_directory ${mod_RES_DIR} ${stage}/res)
    list(APPEND entries res)
  endif()
  # This list changes when a resource is deleted, which no file's date shows.
  file(GENERATE OUTPUT ${stage}.txt CONTENT "${resources}")

  add_custom_command(OUTPUT ${package}
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${stage}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${stage} ${DUSK_MODS_OUTPUT_DIR}
    COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:${target}> ${stage}
    COMMAND ${CMAKE_COMMAND} -E copy ${mod_MOD_JSON} ${stage}/mod.json
    ${copy_resources}
    # Renamed into place, so that a running game never reads half a package.
    COMMAND ${CMAKE_COMMAND} -E chdir ${stage} ${CMAKE_COMMAND} -E tar cf ${package}.part --format=zip -- ${entries}
    COMMAND ${CMAKE_COMMAND} -E rename ${package}.part ${package}
    DEPENDS ${target} ${mod_MOD_JSON} ${resources} ${stage}.txt
    COMMENT "Packing ${mod_OUTPUT_NAME}.dusk"
    VERBATIM)
  add_custom_target(${target}-dusk ALL DEPENDS ${package})
endfunction()

# add_dusk_mod(<target> SOURCES <file>... [MOD_JSON <file>] [RES_DIR <folder>] [OUTPUT_NAME <name>] [IMGUI])
function(add_dusk_mod target)
  cmake_parse_arguments(PARSE_ARGV 1 mod IMGUI "MOD_JSON;RES_DIR;OUTPUT_NAME" SOURCES)
  _jackin_check_arguments(${target})
  if(NOT DEFINED mod_MOD_JSON)
    set(mod_MOD_JSON mod.json)
  endif()
  _jackin_add_library(${target})
  if(CMAKE_CXX_COMPILER_LOADED)
    target_compile_features(${target} PRIVATE cxx_std_17)
  endif()
  if(mod_IMGUI)
    _jackin_link_imgui(${target})
  endif()
  _jackin_add_package(${target})
endfunction()
