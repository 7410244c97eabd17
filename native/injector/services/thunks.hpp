// A few bytes of generated code each. They are never freed, so a thread may always be in one.
#pragma once

#include <windows.h>

#include <atomic>

namespace jackin {

// Jumps to wherever `destination` points at that moment.
struct Switch {
  void* code;
  std::atomic<void*>* destination;
};
Switch make_switch();

// Neither ABI passes a mod's identity. A bound function leaves `context` in a spare field of the thread's
// TEB and jumps to `function`, which must call bound_context before anything else. Variadic ones work too.
void* bind_context(void* context, void* function);

inline void* bound_context() {
  void* context;
#ifdef _WIN64
  asm volatile("movq %%gs:0x28, %0" : "=r"(context) : : "memory");
#else
  asm volatile("movl %%fs:0x14, %0" : "=r"(context) : : "memory");
#endif
  return context;
}

}  // namespace jackin
