// What the native mod fixtures look for in the game. It is exported, so they need no scan to find it.
#include <windows.h>

namespace {
const DWORD main_thread = GetCurrentThreadId();
}

extern "C" __declspec(dllexport) bool is_main_thread() { return GetCurrentThreadId() == main_thread; }

// MinGW writes another kind of RTTI, so MSVC's is laid out by hand, for a class with two bases.
__asm__(R"(
    .data
    .balign 8
enemy_type:
    .quad 0, 0
    .asciz ".?AVEnemy@battle@@"

    .section .rdata, "dr"
    .macro vtable name, offset_in_object
    .balign 8
\name\()_locator:
    .long 1, \offset_in_object, 0
    .rva enemy_type, enemy_hierarchy, \name\()_locator
    .quad \name\()_locator
    .globl \name
\name:
    .quad hit_points
    .endm

    vtable enemy_second_vtable, 8
    vtable enemy_vtable, 0
enemy_hierarchy:
    .long 0, 1, 0, 0

    .section .drectve
    .ascii " -export:enemy_vtable,data"
    .text
)");
