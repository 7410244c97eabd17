// A hook keeps the whole of the processor's state.
#include <windows.h>

#include <cstring>
#include <random>
#include <span>

#include "hook/test/mid_test.hpp"

namespace {

struct Machine {
  std::uint8_t vectors[32][64];
  std::uint64_t masks[8];
  std::uint64_t general[16];
  std::uint64_t flags;
  std::uint32_t mxcsr;
  /// 0 for XMM, 1 for YMM, 2 for ZMM and the masks.
  std::uint32_t width;
};

}  // namespace

/// Loads every register from `machine`, passes the place with the stack moved down by `shift`, and stores
/// them.
extern "C" void pass_place(Machine* machine, std::size_t shift);
extern "C" void spoil_vectors(std::uint32_t width);
extern "C" const std::uint8_t place_with_all_set[];

__asm__(R"(
    .intel_syntax noprefix
    .text
    .macro move to, from, instruction, stores
    .if \stores
    \instruction \from, \to
    .else
    \instruction \to, \from
    .endif
    .endm
    .macro vectors stores
    cmp dword ptr [rax + 2252], 1
    ja 2f
    je 1f
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    move xmm\n, [rax+64*\n], movups, \stores
    .endr
    jmp 3f
1:  .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    move ymm\n, [rax+64*\n], vmovups, \stores
    .endr
    jmp 3f
2:  .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31
    move zmm\n, [rax+64*\n], vmovups, \stores
    .endr
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    move k\n, [rax+2048+8*\n], kmovq, \stores
    .endr
3:
    .endm
    .macro generals stores
    .set at, 2120
    .irp register, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15
    .ifnc \register, rsp
    move \register, [rax+at], mov, \stores
    .endif
    .set at, at + 8
    .endr
    .endm

    .globl pass_place, place_with_all_set, spoil_vectors
pass_place:
    .irp register, rbx, rbp, rsi, rdi, r12, r13, r14, r15
    push \register
    .endr
    sub rsp, rdx
    push rdx
    push rcx
    mov rax, rcx
    vectors 0
    ldmxcsr [rax + 2248]
    push [rax + 2240]
    popfq
    generals 0
    mov rax, [rax + 2112]
place_with_all_set:
    .byte 0x0F, 0x1F, 0x44, 0, 0
    xchg rax, [rsp]
    pop [rax + 2112]
    pushfq
    pop [rax + 2240]
    cld
    generals 1
    stmxcsr [rax + 2248]
    vectors 1
    mov dword ptr [rsp - 8], 0x1F80
    ldmxcsr [rsp - 8]
    pop rdx
    add rsp, rdx
    .irp register, r15, r14, r13, r12, rdi, rsi, rbp, rbx
    pop \register
    .endr
    ret

spoil_vectors:
    .irp n, 0, 1, 2, 3, 4, 5
    pcmpeqb xmm\n, xmm\n
    .endr
    cmp ecx, 1
    jb 1f
    vzeroupper
    je 1f
    .irp n, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31
    vpxord zmm\n, zmm\n, zmm\n
    .endr
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    kxorq k\n, k\n, k\n
    .endr
1:  mov dword ptr [rsp + 8], 0x1FBF
    ldmxcsr [rsp + 8]
    ret
    .att_syntax
)");

namespace jackin::test {
namespace {

constexpr std::uint64_t direction_flag = 0x400;
/// Those that a program can change, but for the trap flag; and those that always read as set.
constexpr std::uint64_t free_flags = 0x8D5 | direction_flag;
constexpr std::uint64_t set_flags = 0x202;

std::uint32_t widest() {
  return __builtin_cpu_supports("avx512bw") ? 2 : __builtin_cpu_supports("avx") ? 1 : 0;
}

Machine random_machine(std::mt19937_64& random, std::uint32_t width) {
  Machine machine;
  for (auto& byte : std::span(reinterpret_cast<std::uint8_t*>(&machine), sizeof machine)) byte = random();
  machine.flags = (machine.flags & free_flags) | set_flags;
  machine.mxcsr = (machine.mxcsr & 0xE000) | 0x1F80;
  machine.width = width;
  return machine;
}

/// Runs `check_one` for each width that the processor has, at each alignment of the stack.
void for_many_machines(auto check_one) {
  std::mt19937_64 random(1);
  for (std::uint32_t width = 0; width <= widest(); ++width) {
    for (std::size_t shift = 0; shift < 64; shift += 4) check_one(random_machine(random, width), shift);
  }
}

const Suite suite{
    {"keeps every general, flag and vector register, MXCSR and the last error, and aligns the stack",
     [] {
       const Watch watch(place_with_all_set, [](Hit&) {
         check_equal(reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) % 16, 0);
         check_equal(__builtin_ia32_readeflags_u64() & direction_flag, 0);
         spoil_vectors(widest());
         SetLastError(1);
       });
       for_many_machines([](const Machine& before, std::size_t shift) {
         Machine after = before;
         SetLastError(1234);
         pass_place(&after, shift);
         check_equal(GetLastError(), 1234);
         check(std::memcmp(&after, &before, sizeof after) == 0);
       });
       check(watch.hits >= 16);
     }},
    {"shows a handler the registers, and takes its changes",
     [] {
       Machine expected;
       const Watch watch(place_with_all_set, [&](Hit& hit) {
         Registers& registers = hit.registers;
         check_equal(registers.rip, reinterpret_cast<std::uintptr_t>(place_with_all_set));
         check_equal(registers.rflags, expected.flags);
         registers.rflags = expected.flags ^= free_flags;
         for (int number = 0; number < 16; ++number) {
           check(std::memcmp(&registers.xmm[number], expected.vectors[number], 16) == 0);
           registers.xmm[number][number] = ++expected.vectors[number][number];
           if (number == Registers::rsp) continue;
           check_equal(registers.general[number], expected.general[number]);
           registers.general[number] = ++expected.general[number];
         }
       });
       for_many_machines([&](Machine machine, std::size_t shift) {
         expected = machine;
         pass_place(&machine, shift);
         check(std::memcmp(&machine, &expected, sizeof machine) == 0);
       });
       check(watch.hits >= 16);
     }},
};

}  // namespace
}  // namespace jackin::test
