cmake_minimum_required(VERSION 3.22)
include(.jackin/sdk/jackin.cmake)
project(MOD_NAME LANGUAGES CXX)

# Add IMGUI to draw a tab or a menu item in the overlay.
add_dusk_mod(mod OUTPUT_NAME ${PROJECT_NAME} SOURCES src/mod.cpp MOD_JSON mod.json RES_DIR res)
