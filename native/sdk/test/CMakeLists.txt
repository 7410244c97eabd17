# Mods that try the SDK. spec/support/sdk.js builds them.
cmake_minimum_required(VERSION 3.22)
include(../jackin.cmake)
project(sdk-test LANGUAGES C CXX)

add_dusk_mod(typed-hooks SOURCES typed_hooks.cpp)
add_dusk_mod(hook-bench SOURCES hook_bench.cpp)
add_chumod(dual-c SOURCES dual_mode.c)
configure_file(dual_mode.c dual_mode.cpp COPYONLY)
add_chumod(dual-cpp SOURCES ${CMAKE_CURRENT_BINARY_DIR}/dual_mode.cpp)

add_executable(load-alone load_alone.c)
