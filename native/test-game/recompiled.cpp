// Moves between registers are given as bytes, in the encoding that MSVC chooses.
#include "test-game/recompiled.hpp"

#include <cstring>

__asm__(R"(
    .intel_syntax noprefix
    .data
strike_bonus:
    .long 1000
    .text

    .macro recompiled name, id
    .balign 16, 0xCC
    .globl \name
    .seh_proc \name
\name:
    mov [rsp + 8], rbx
    push rdi
    .seh_pushreg rdi
    sub rsp, 0x20
    .seh_stackalloc 0x20
    .seh_savereg rbx, 0x30
    .seh_endprologue
    .byte 0x48, 0x8B, 0xD9      # mov rbx, rcx
    mov dword ptr [rbx + 0x3C], \id
    .endm

    .macro return_eax
    mov rbx, [rsp + 0x30]
    add rsp, 0x20
    pop rdi
    ret
    .seh_endproc
    .endm

recompiled gba_add, 0xAD01
    mov eax, [rbx + 4]
    add [rbx], eax
    mov eax, [rbx + 0x38]
    return_eax

recompiled gba_load_byte, 0xAD02
    mov eax, [rbx]
    add rax, [rbx + 0x48]
    movzx eax, byte ptr [rax]
    mov [rbx], eax
    mov eax, [rbx + 0x38]
    return_eax

    .irp version, 0, 1
recompiled gba_strike_\version, 0xAD1\version
    mov edi, [rbx + 0x38]
    mov eax, [rbx + 4]
    cmp eax, 99
    jbe 1f                      # into the bytes that a hook on the next instruction takes
    .byte 0x33, 0xC0            # xor eax, eax
1:  add eax, [rip + strike_bonus]
    mov [rbx + 4], eax
    .byte 0x48, 0x8B, 0xCB      # mov rcx, rbx
    mov dword ptr [rbx + 0x38], 0xAD20
    call gba_add
    cmp eax, 0xAD20
    jne 1f
    .byte 0x8B, 0xC7            # mov eax, edi
1:  mov [rbx + 0x38], edi
    return_eax
    .endr

    .att_syntax
)");

namespace test_game {

void fill_slots(std::uint8_t* memory, std::uint32_t game) {
  constexpr std::size_t first_slot = 0x2B000;
  const GbaFunction slots[] = {gba_add, gba_load_byte, game % 2 ? gba_strike_1 : gba_strike_0};
  std::memcpy(memory + first_slot, slots, sizeof slots);
}

}  // namespace test_game
