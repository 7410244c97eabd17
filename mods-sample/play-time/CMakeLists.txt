cmake_minimum_required(VERSION 3.22)
include(../../native/sdk/jackin.cmake)
project(play-time LANGUAGES C)

add_chumod(play-time SOURCES src/mod.c)
