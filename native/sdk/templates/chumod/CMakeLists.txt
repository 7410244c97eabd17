cmake_minimum_required(VERSION 3.22)
include(.jackin/sdk/jackin.cmake)
project(MOD_NAME LANGUAGES C CXX)

add_chumod(mod OUTPUT_NAME ${PROJECT_NAME} SOURCES src/mod.c)
