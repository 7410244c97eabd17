# Everything but the entry points, so that the tests link the very code that ships.
add_library(injector_core STATIC)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp)
list(FILTER sources EXCLUDE REGEX "^test/")
# Hooks at any instruction are for x64 only.
if(NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  list(FILTER sources EXCLUDE REGEX "^lua_hooks/|^services/mid_hooks")
endif()
target_sources(injector_core PRIVATE ${sources})
# Each folder is one unit: its templates compile once, and an edit rebuilds no other folder.
set_target_properties(injector_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()
target_link_libraries(injector_core PUBLIC jackin_hook jackin_warnings PRIVATE imgui dxguid ntdll uuid windowscodecs)
# src/tooling/native.ts writes the headers of src/protocol there.
target_include_directories(injector_core PUBLIC ${CMAKE_BINARY_DIR}/protocol)
# Lua's headers only: lua54.dll is loaded when a mod needs it, so that its loss costs no other mod.
target_include_directories(injector_core SYSTEM PRIVATE $<TARGET_PROPERTY:lua54,INTERFACE_INCLUDE_DIRECTORIES>)

add_library(injector SHARED attach.cpp)
target_link_libraries(injector PRIVATE injector_core)
use_common_headers(injector_core injector)

if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  add_subdirectory(test)
endif()
