// XSAVE would keep the vector registers in one instruction, but takes several times as long as a whole hook
// may. So the gate asks the processor which parts of them are in use, and copies those. That also leaves the
// upper halves marked as unused, without which some processors slow down all later SSE code.
#include "hook/mid/gate.hpp"

#include <cpuid.h>

#include <algorithm>
#include <cstddef>
#include <utility>

extern "C" {
jackin::mid::Arrival jackin_gate_arrival;
/// Bits of XCR0: 0x04 the upper halves of YMM, 0x20 the masks, 0x40 the upper halves of ZMM, 0x80 ZMM16
/// to 31.
std::uint32_t jackin_gate_vector_parts;
bool jackin_gate_can_ask_in_use;

void jackin_gate();
void jackin_gate_return();
void jackin_gate_call(jackin::Registers* registers, const void* code, std::size_t stack_words);
}

static_assert(offsetof(jackin::Registers, general) == 256 && offsetof(jackin::Registers, rip) == 392);

// From rbp up lie the Registers, whose rip starts a frame such as an interrupt leaves, so that a stack trace
// or an exception goes on into the hooked function. Above are the return address, at 432, and the pushed
// value.
__asm__(R"(
    .intel_syntax noprefix
    .text

    .balign 16
    .globl jackin_gate
    .seh_proc jackin_gate
jackin_gate:
    lea rsp, [rsp - 40]
    .seh_pushframe
    pushfq
    .seh_stackalloc 8
    .irp register, r15, r14, r13, r12, r11, r10, r9, r8, rdi, rsi, rbp, rax, rbx, rdx, rcx, rax
    push \register
    .seh_pushreg \register
    .endr
    sub rsp, 256
    .seh_stackalloc 256
    mov rbp, rsp
    .seh_setframe rbp, 0
    .seh_endprologue
    lea rax, [rbp + 448]
    mov [rbp + 288], rax        # Registers' rsp
    mov [rbp + 416], rax        # the frame's rsp
    sub rsp, 2176               # room for the callee, MXCSR at 32, masks at 64, vectors at 128
    and rsp, -64
    cld
    stmxcsr [rsp + 32]
    mov esi, gs:[0x68]          # GetLastError

    mov ebx, [rip + jackin_gate_vector_parts]
    cmp byte ptr [rip + jackin_gate_can_ask_in_use], 0
    je 1f
    mov ecx, 1
    xgetbv
    and ebx, eax
1:  test bl, 0x80
    jz 1f
    .irp n, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31
    vmovaps [rsp + 128 + 64 * \n], zmm\n
    .endr
1:  test bl, 0x20
    jz 1f
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    kmovq [rsp + 64 + 8 * \n], k\n
    .endr
1:  test bl, 0x40
    jz 1f
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    vmovaps [rsp + 128 + 64 * \n], zmm\n
    .endr
    jmp 2f
1:  test bl, 0x04
    jz 3f
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    vmovaps [rsp + 128 + 64 * \n], ymm\n
    .endr
2:  vzeroupper
3:  .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    movups [rbp + 16 * \n], xmm\n
    .endr

    mov rcx, rbp
    mov rdx, [rbp + 440]
    call [rip + jackin_gate_arrival]
    mov [rbp + 432], rax

    test byte ptr [rip + jackin_gate_vector_parts], 0x04
    jz 1f
    vzeroupper
1:  .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    movups xmm\n, [rbp + 16 * \n]
    .endr
    test bl, 0x40
    jz 1f
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    vinsertf128 ymm\n, ymm\n, [rsp + 144 + 64 * \n], 1
    vinsertf64x4 zmm\n, zmm\n, [rsp + 160 + 64 * \n], 1
    .endr
    jmp 2f
1:  test bl, 0x04
    jz 2f
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    vinsertf128 ymm\n, ymm\n, [rsp + 144 + 64 * \n], 1
    .endr
2:  test bl, 0x80
    jz 1f
    .irp n, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31
    vmovaps zmm\n, [rsp + 128 + 64 * \n]
    .endr
1:  test bl, 0x20
    jz 1f
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    kmovq k\n, [rsp + 64 + 8 * \n]
    .endr

1:  mov gs:[0x68], esi
    ldmxcsr [rsp + 32]
    lea rsp, [rbp + 256]
    .irp register, rax, rcx, rdx, rbx, rbp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15
    pop \register
    .endr
    popfq
    lea rsp, [rsp + 40]
    ret 8
    .seh_endproc

    .globl jackin_gate_return
jackin_gate_return:
    ret

    .balign 16
    .globl jackin_gate_call
    .seh_proc jackin_gate_call
jackin_gate_call:
    .irp register, rbx, rbp, rsi, rdi, r12, r13, r14, r15
    push \register
    .seh_pushreg \register
    .endr
    sub rsp, 184                # 20 words of arguments, the registers' address, the code's, and one to spare
    .seh_stackalloc 184
    .seh_endprologue
    mov [rsp + 160], rcx
    mov [rsp + 168], rdx
    mov rax, rcx
    mov rsi, [rax + 288]
1:  mov rdx, [rsi + 8 * r8]
    mov [rsp + 8 * r8 - 8], rdx
    dec r8
    jnz 1b
    .irp n, 0, 1, 2, 3, 4, 5
    movups xmm\n, [rax + 16 * \n]
    .endr
    .set gate_at, 296
    .irp register, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15
    mov \register, [rax + gate_at]
    .set gate_at, gate_at + 8
    .endr
    mov rcx, [rax + 264]
    mov rdx, [rax + 272]
    mov rbx, [rax + 280]
    mov rax, [rax + 256]
    call [rsp + 168]
    mov rbx, [rsp + 160]
    .irp n, 0, 1, 2, 3, 4, 5
    movups [rbx + 16 * \n], xmm\n
    .endr
    mov [rbx + 256], rax
    mov [rbx + 264], rcx
    mov [rbx + 272], rdx
    .irp n, 8, 9, 10, 11
    mov [rbx + 256 + 8 * \n], r\n
    .endr
    add rsp, 184
    .irp register, r15, r14, r13, r12, rdi, rsi, rbp, rbx
    pop \register
    .endr
    ret
    .seh_endproc

    .att_syntax
)");

namespace jackin::mid {
namespace {

constexpr std::uint32_t wide_vector_parts = 0xE4;
constexpr unsigned xsave_leaf = 0xD;
constexpr unsigned can_ask_in_use_bit = 4;
/// A function's four home slots, and sixteen arguments.
constexpr std::size_t most_stack_words = 20;

void ask_processor() {
  unsigned a = 0, b = 0, c = 0, d = 0;
  if (!__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_OSXSAVE)) return;
  asm("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
  jackin_gate_vector_parts = a & wide_vector_parts;
  jackin_gate_can_ask_in_use = __get_cpuid_count(xsave_leaf, 1, &a, &b, &c, &d) && (a & can_ask_in_use_bit);
}

}  // namespace

const void* open_gate(Arrival arrival) {
  if (!std::exchange(jackin_gate_arrival, arrival)) ask_processor();
  return reinterpret_cast<const void*>(jackin_gate);
}

const void* return_at_once() { return reinterpret_cast<const void*>(jackin_gate_return); }

void call_with(Registers& registers, const void* code) {
  std::uint64_t stack_top;
  asm("movq %%gs:8, %0" : "=r"(stack_top));
  const std::size_t words_above = (stack_top - registers.general[Registers::rsp]) / sizeof(std::uint64_t) - 1;
  jackin_gate_call(&registers, code, std::min(most_stack_words, words_above));
}

}  // namespace jackin::mid
