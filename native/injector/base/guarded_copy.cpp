#include "injector/base/guarded_copy.hpp"

#include <windows.h>

// MinGW has no __try. The copy is one instruction, and the handler steps over it.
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
      next != reinterpret_cast<uintptr_t>(guarded_copy_at))
    return EXCEPTION_CONTINUE_SEARCH;
  next = reinterpret_cast<uintptr_t>(guarded_copy_after);
  return EXCEPTION_CONTINUE_EXECUTION;
}

}  // namespace

[[gnu::noipa]] bool guarded_copy(void* to, const void* from, size_t size) {
  [[maybe_unused]] static const void* const handler = AddVectoredExceptionHandler(TRUE, skip_faulting_copy);
  asm volatile("jackin_guarded_copy_at: rep movsb\njackin_guarded_copy_after:"
               : "+D"(to), "+S"(from), "+c"(size)
               :
               : "memory");
  return size == 0;
}

}  // namespace jackin
