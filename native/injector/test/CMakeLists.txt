add_executable(injector_test
  busy_files_test.cpp ini_file_test.cpp language_test.cpp rtti_test.cpp scan_test.cpp ../../hook/test/main.cpp)
target_link_libraries(injector_test PRIVATE injector_core)
target_compile_options(injector_test PRIVATE -O0)
target_precompile_headers(injector_test REUSE_FROM hook_test)

add_executable(scan_bench scan_bench.cpp)
target_link_libraries(scan_bench PRIVATE injector_core)
use_common_headers(scan_bench)

add_library(fixture-crashing MODULE crashing_mod.cpp)
target_link_libraries(fixture-crashing PRIVATE jackin_warnings)
# Optimisation would turn its faults into traps and its calls into jumps.
target_compile_options(fixture-crashing PRIVATE -O0 -fno-builtin)
