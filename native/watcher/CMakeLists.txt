add_executable(watcher WIN32 main.cpp)
target_include_directories(watcher PRIVATE ..)
target_link_libraries(watcher PRIVATE jackin_warnings)
target_link_options(watcher PRIVATE -municode)
