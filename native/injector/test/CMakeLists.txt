add_executable(injector_test EXCLUDE_FROM_ALL
  busy_files_test.cpp ini_file_test.cpp rtti_test.cpp scan_test.cpp ../../hook/test/main.cpp
  ../base/busy_files.cpp ../base/files.cpp ../base/log.cpp ../base/win32.cpp
  ../game/image.cpp ../game/memory.cpp ../game/rtti.cpp ../game/scan.cpp
  ../chumod_dusk/ini_file.cpp ../chumod_dusk/text_file.cpp)
target_link_libraries(injector_test PRIVATE jackin_hook jackin_warnings)

add_executable(scan_bench scan_bench.cpp ../game/scan.cpp)
target_include_directories(scan_bench PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(scan_bench PRIVATE jackin_warnings)

add_library(fixture-crashing MODULE crashing_mod.cpp)
target_link_libraries(fixture-crashing PRIVATE jackin_warnings)
# Optimisation would turn its faults into traps and its calls into jumps.
target_compile_options(fixture-crashing PRIVATE -O0 -fno-builtin)
