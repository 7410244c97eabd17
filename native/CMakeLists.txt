# Configured by src/tooling/native.ts, which also fetches the third-party source.
cmake_minimum_required(VERSION 3.22)
project(jackin LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
set(CMAKE_SHARED_LIBRARY_PREFIX "")
set(CMAKE_SHARED_MODULE_PREFIX "")

add_compile_definitions(_WIN32_WINNT=0x0A00)
add_compile_options(-ffunction-sections)
# Players have no MinGW runtime DLLs. Without a timestamp, the same source gives the same bytes.
add_link_options(-static LINKER:--gc-sections LINKER:--no-insert-timestamp $<$<CONFIG:Release>:-s>)

add_library(jackin_warnings INTERFACE)
target_compile_options(jackin_warnings INTERFACE -Wall -Wextra -Wshadow -Werror)
# For x86, GCC 12 sees overruns in std::string's own move, wherever a long text is inlined into it.
# The x64 build checks the same code.
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  target_compile_options(jackin_warnings INTERFACE -Wno-array-bounds -Wno-stringop-overflow -Wno-stringop-overread)
endif()

# A unity build compiles a target's files as one, so that the headers are read once.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

include(cmake/common-headers.cmake)
include(cmake/third-party.cmake)

add_subdirectory(hook)
add_subdirectory(injector)
add_subdirectory(proxy)
# The Legacy Collection is x64, and so is its stand-in. The one watcher serves any game.
if(CMAKE_SIZEOF_VOID_P EQUAL 8)
  add_subdirectory(test-game)
  add_subdirectory(watcher)
endif()
