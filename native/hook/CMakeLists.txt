add_library(jackin_hook STATIC
  code_memory.cpp frozen_threads.cpp hook_site.cpp inline_hook.cpp original_code.cpp prologue.cpp
  relocator.cpp result.cpp)
target_include_directories(jackin_hook PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(jackin_hook PRIVATE ntdll zydis jackin_warnings)
set_target_properties(jackin_hook PROPERTIES UNITY_BUILD ON)
use_common_headers(jackin_hook)

# Hooks at any instruction are written in x64 machine code, and the tests run some.
if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  target_sources(jackin_hook PRIVATE
    mid_hook.cpp mid/functions.cpp mid/gate.cpp mid/landings.cpp mid/other_hooks.cpp mid/patcher.cpp mid/point.cpp)

  add_executable(hook_test
    test/main.cpp test/inline_hook_test.cpp test/mid_hook_test.cpp test/mid_registers_test.cpp
    test/mid_sharing_test.cpp test/prologue_test.cpp test/relocator_test.cpp test/system_test.cpp test/threads_test.cpp)
  target_link_libraries(hook_test PRIVATE jackin_hook jackin_warnings)
  target_compile_options(hook_test PRIVATE -O0)
  # Another optimisation level needs a precompiled header of its own.
  target_precompile_headers(hook_test PRIVATE <windows.h> <atomic> <functional> <string> <thread> <vector>)

  add_library(hook_test_dll MODULE test/hook_in_dll_main.cpp)
  target_link_libraries(hook_test_dll PRIVATE jackin_hook jackin_warnings)
  use_common_headers(hook_test_dll)
  add_dependencies(hook_test hook_test_dll)
endif()
