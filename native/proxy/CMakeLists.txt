# What every proxy shares, whichever system DLL it stands in for.
add_library(jackin_forwarding STATIC forward.cpp folder.cpp)
target_include_directories(jackin_forwarding PUBLIC ..)
target_link_libraries(jackin_forwarding PRIVATE jackin_warnings)

add_library(dxgi SHARED dxgi.cpp attach.cpp)
target_link_libraries(dxgi PRIVATE jackin_forwarding jackin_warnings)
