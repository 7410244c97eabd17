# Reading windows.h and the standard library takes longer than compiling most files, so it is done once.
file(CONFIGURE OUTPUT ${CMAKE_BINARY_DIR}/common_headers.cpp CONTENT "")
add_library(common_headers OBJECT ${CMAKE_BINARY_DIR}/common_headers.cpp)
target_precompile_headers(common_headers PRIVATE
  <windows.h> <algorithm> <atomic> <condition_variable> <functional> <map> <memory> <mutex> <optional>
  <ranges> <set> <span> <string> <thread> <vector>)

# For targets that keep the project's optimisation level, and define nothing ahead of windows.h.
function(use_common_headers)
  foreach(target IN LISTS ARGN)
    target_precompile_headers(${target} REUSE_FROM common_headers)
  endforeach()
endfunction()
