# The stand-in for the game. Tests copy it under the name of either volume's exe.
add_executable(test-game WIN32
  code.cpp main.cpp mod_targets.cpp recompiled.cpp record.cpp scene.cpp served.cpp
  steps/audio.cpp steps/emulator.cpp steps/files.cpp steps/frames.cpp steps/gba_calls.cpp
  steps/graphics.cpp steps/native_mods.cpp steps/process.cpp steps/startup.cpp)
target_include_directories(test-game PRIVATE ..)
target_link_options(test-game PRIVATE -municode)
# The flag names the system's import library; the bare name would mean the proxy's target.
target_link_libraries(test-game PRIVATE jackin_warnings -ldxgi -ldinput8 -ldxguid -limm32)
set_target_properties(test-game PROPERTIES UNITY_BUILD ON)
# Mods hook and patch these functions, so their callers must not see into them.
set_source_files_properties(code.cpp mod_targets.cpp recompiled.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
use_common_headers(test-game)

# Builds fixtures/<name>.cpp into fixture-<name>.dll, linked to any further arguments.
function(add_fixture name)
  add_library(fixture-${name} SHARED fixtures/${name}.cpp)
  target_link_libraries(fixture-${name} PRIVATE jackin_warnings ${ARGN})
  add_dependencies(test-game fixture-${name})
endfunction()

add_fixture(app-control jackin_hook)
add_fixture(chained)
add_fixture(chumod)
add_fixture(chumod-calls)
add_fixture(dependency)
add_fixture(dependent fixture-dependency)
add_fixture(dropper)
add_fixture(dusk)
add_fixture(gamepad)
add_fixture(hud)
target_include_directories(fixture-hud PRIVATE ..)
add_fixture(ime imm32)
add_fixture(init)
add_fixture(mid-hooks)
target_include_directories(fixture-mid-hooks PRIVATE ..)
add_fixture(mover ntdll)
add_fixture(patch lua54)
add_fixture(path-limit jackin_hook)
add_fixture(probe lua54)
add_fixture(refusing)
add_fixture(shader-engine jackin_hook d3d11)
add_fixture(shader-injector jackin_hook)
add_fixture(stranger)
add_fixture(latecomer)
add_fixture(watcher lua54)
use_common_headers(fixture-app-control fixture-path-limit)
use_common_headers(fixture-ime fixture-shader-engine fixture-chained fixture-dropper fixture-gamepad fixture-patch fixture-refusing fixture-shader-injector)
