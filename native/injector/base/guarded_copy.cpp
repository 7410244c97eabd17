#include "injector/base/guarded_copy.hpp"

#include <windows.h>

// MinGW has no __try. The copy lies between these labels, and the handler steps to the second.
extern "C" const char guarded_copy_at[] asm("jackin_guarded_copy_at");
extern "C" const char guarded_copy_after[] asm("jackin_guarded_copy_after");

namespace jackin {

namespace {

LONG CALLBACK skip_faulting_copy(EXCEPTION_POINTERS* fault) {
#ifdef _WIN64
  auto& next = fault->ContextRecord->Rip;
#else
  auto& next = fault->ContextRecord->Eip;
#endif
  if (fault->ExceptionRecord->ExceptionCode != EXCEPTION_ACCESS_VIOLATION ||
      next < reinterpret_cast<uintptr_t>(guarded_copy_at) ||
      next >= reinterpret_cast<uintptr_t>(guarded_copy_after))
    return EXCEPTION_CONTINUE_SEARCH;
  next = reinterpret_cast<uintptr_t>(guarded_copy_after);
  return EXCEPTION_CONTINUE_EXECUTION;
}

}  // namespace

[[gnu::noipa]] bool guarded_copy(void* to, const void* from, size_t size) {
  [[maybe_unused]] static const void* const handler = AddVectoredExceptionHandler(TRUE, skip_faulting_copy);
  // `rep movsb` takes longer to start than a short copy takes by words and then by bytes.
  uintptr_t word;
  asm volatile(R"(
jackin_guarded_copy_at:
      cmp $128, %[size]
      jbe 2f
      rep movsb
      jmp 4f
1:    mov (%[from]), %[word]
      mov %[word], (%[to])
      add %[step], %[from]
      add %[step], %[to]
      sub %[step], %[size]
2:    cmp %[step], %[size]
      jae 1b
      test %[size], %[size]
      jz 4f
3:    mov (%[from]), %b[word]
      mov %b[word], (%[to])
      inc %[from]
      inc %[to]
      dec %[size]
      jnz 3b
4:
jackin_guarded_copy_after:)"
               : [to] "+D"(to), [from] "+S"(from), [size] "+c"(size), [word] "=&a"(word)
               : [step] "i"(sizeof word)
               : "memory", "cc");
  return size == 0;
}

}  // namespace jackin
