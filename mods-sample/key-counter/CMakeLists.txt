cmake_minimum_required(VERSION 3.22)
include(../../native/sdk/jackin.cmake)
project(key-counter LANGUAGES CXX)

add_dusk_mod(key-counter SOURCES src/mod.cpp MOD_JSON mod.json RES_DIR res IMGUI)
