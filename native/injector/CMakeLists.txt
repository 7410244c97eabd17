file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/injector/test/")
add_library(injector SHARED ${sources})
target_link_libraries(injector PRIVATE jackin_hook jackin_warnings imgui dxguid ntdll)
target_precompile_headers(injector PRIVATE <windows.h> <atomic> <functional> <mutex> <optional> <string> <vector>)
# Lua's headers only: lua54.dll is loaded when a mod needs it, so that its loss costs no other mod.
target_include_directories(injector SYSTEM PRIVATE $<TARGET_PROPERTY:lua54,INTERFACE_INCLUDE_DIRECTORIES>)
add_subdirectory(test)
