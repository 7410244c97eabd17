#include "injector/lua_hooks/guarded_call.hpp"

#include <windows.h>

extern "C" LONG jackin_guarded_call_filter(EXCEPTION_POINTERS* exception) {
  switch (exception->ExceptionRecord->ExceptionCode) {
    case EXCEPTION_ACCESS_VIOLATION:
    case EXCEPTION_ILLEGAL_INSTRUCTION:
    case EXCEPTION_PRIV_INSTRUCTION:
    case EXCEPTION_INT_DIVIDE_BY_ZERO:
      return EXCEPTION_EXECUTE_HANDLER;
    default:
      return EXCEPTION_CONTINUE_SEARCH;
  }
}

// MinGW has no __try, so this is what MSVC would make of one.
__asm__(R"(
    .intel_syntax noprefix
    .text
    .globl jackin_guarded_call
    .seh_proc jackin_guarded_call
jackin_guarded_call:
    sub rsp, 40
    .seh_stackalloc 40
    .seh_endprologue
.Lguarded_from:
    call rdx
    mov eax, 1
    jmp .Lguarded_return
.Lguarded_fault:
    xor eax, eax
.Lguarded_return:
    add rsp, 40
    ret
    .seh_handler __C_specific_handler, @except
    .seh_handlerdata
    .long 1
    .rva .Lguarded_from, .Lguarded_fault, jackin_guarded_call_filter, .Lguarded_fault
    .text
    .seh_endproc
    .att_syntax
)");
