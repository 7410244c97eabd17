// Instructions that have more than one encoding are given as bytes, to match the game's.
#include "test-game/code.hpp"

__asm__(R"(
    .intel_syntax noprefix
    .text

    .macro function name
    .balign 16, 0xCC
    .globl \name
    .seh_proc \name
\name:
    .endm

function hit_points
    .seh_endprologue
    mov eax, 100
    ret
    .fill 10, 1, 0xCC           # room for an absolute jump
    .seh_endproc

function load_file_package
    .byte 0x40, 0x53            # push rbx
    .seh_pushreg rbx
    .irp register, rbp, rsi, rdi, r14
    push \register
    .seh_pushreg \register
    .endr
    sub rsp, 0x80
    .seh_stackalloc 0x80
    .seh_endprologue
    mov qword ptr [rsp + 0x38], -2
    .byte 0x48, 0x8B, 0xD9      # mov rbx, rcx
    call load_file_package_body
    add rsp, 0x80
    .irp register, r14, rdi, rsi, rbp, rbx
    pop \register
    .endr
    ret
    .seh_endproc

function load_bank
    mov [rsp + 0x08], rbx
    mov [rsp + 0x10], rsi
    mov [rsp + 0x18], rdi
    push rbp
    .seh_pushreg rbp
    lea rbp, [rsp - 0x57]
    sub rsp, 0xE0
    .seh_stackalloc 0xE0
    .seh_savereg rdi, 0x100
    .seh_endprologue
    .byte 0x48, 0x8B, 0xFA      # mov rdi, rdx
    .byte 0x4C, 0x8B, 0xC1      # mov r8, rcx
    call load_bank_body
    mov rbx, [rsp + 0xF0]
    mov rsi, [rsp + 0xF8]
    mov rdi, [rsp + 0x100]
    add rsp, 0xE0
    pop rbp
    ret
    .seh_endproc

function load_game
    mov [rsp + 0x10], rbx
    push rsi
    .seh_pushreg rsi
    sub rsp, 0x20
    .seh_stackalloc 0x20
    .seh_savereg rbx, 0x38
    .seh_endprologue
    .byte 0x8B, 0xD9            # mov ebx, ecx
    .org load_game + 0x18, 0x90
    mov rax, [rip + current_emulator]
    mov ecx, ebx
    call load_game_body
    mov rbx, [rsp + 0x38]
    add rsp, 0x20
    pop rsi
    ret
    .seh_endproc

    .att_syntax
)");
