# What every proxy shares, whichever system DLL it stands in for.
add_library(jackin_proxy OBJECT attach.cpp folder.cpp forward.cpp games.cpp)
target_include_directories(jackin_proxy PUBLIC .. PRIVATE ${CMAKE_BINARY_DIR}/protocol)
target_link_libraries(jackin_proxy PUBLIC jackin_warnings)
use_common_headers(jackin_proxy)

# Not named `version`, so that linking to that name still means the system's.
add_library(version_proxy MODULE version.cpp)
set_target_properties(version_proxy PROPERTIES OUTPUT_NAME version)
target_link_libraries(version_proxy PRIVATE jackin_proxy)

if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  add_library(dxgi SHARED dxgi.cpp)
  target_link_libraries(dxgi PRIVATE jackin_proxy)

  add_executable(other-game test/other_game.cpp)
  target_link_libraries(other-game PRIVATE jackin_warnings version)
  add_library(fixture-early-mod MODULE test/early_mod.cpp)
  target_include_directories(fixture-early-mod PRIVATE ..)
  target_link_libraries(fixture-early-mod PRIVATE jackin_warnings)
  add_library(fixture-foreign-version MODULE test/foreign_version.cpp)
  target_link_libraries(fixture-foreign-version PRIVATE jackin_warnings)
  use_common_headers(other-game fixture-early-mod)
endif()
