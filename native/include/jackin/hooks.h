/* Hooks at any instruction, for x64. Ask for the table with service_get or get_service. docs/native-mods.md
 * describes it. */
#ifndef JACKIN_HOOKS_H
#define JACKIN_HOOKS_H

#include <stdint.h>

#define JACKIN_HOOKS_SERVICE "jackin.hooks"
#define JACKIN_HOOKS_VERSION 1

/* As they are just before the hooked instruction. The game goes on with whatever the handler leaves here. */
typedef struct JackinRegisters {
  uint8_t xmm[16][16];
  uint64_t rax, rcx, rdx, rbx;
  /* A change to it is ignored. */
  uint64_t rsp;
  uint64_t rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15;
  uint64_t rflags;
  /* The hook's place. Set it to another instruction of the same function to go on there. */
  uint64_t rip;
} JackinRegisters;

typedef void (*JackinHookHandler)(JackinRegisters* registers, void* user);

/* Later versions only add entries. Each gives -1, with a log line, for failure. */
typedef struct JackinHooks {
  uint32_t version;
  /* The hook is in force at once, and ends with the mod. These two give 0 for success. */
  int (*add)(uintptr_t place, JackinHookHandler handler, void* user);
  int (*remove)(uintptr_t place);
  /* Gives the number of matches in the exe's code, up to 1,000, and stores as many as `into` has room for. In
   * `mask`, x is a byte that must match and ? is any byte. Hooks made through jackin hide no match. */
  int (*find)(const uint8_t* pattern, const char* mask, uintptr_t* into, uint32_t room);
} JackinHooks;

#endif
