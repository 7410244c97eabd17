#include "injector/crash/stack.hpp"

namespace jackin {

namespace {

MEMORY_BASIC_INFORMATION region_at(uintptr_t address) {
  MEMORY_BASIC_INFORMATION region{};
  VirtualQuery(reinterpret_cast<void*>(address), &region, sizeof region);
  return region;
}

// Zero where it cannot be read.
uintptr_t word_at(uintptr_t address) {
  uintptr_t word = 0;
  ReadProcessMemory(GetCurrentProcess(), reinterpret_cast<void*>(address), &word, sizeof word, nullptr);
  return word;
}

#ifdef _WIN64

uintptr_t position(const CONTEXT& context) { return context.Rip; }

bool step_out(CONTEXT& context, bool) {
  const DWORD64 before = context.Rsp;
  DWORD64 base, frame;
  void* handler_data;
  if (const PRUNTIME_FUNCTION function = RtlLookupFunctionEntry(context.Rip, &base, nullptr)) {
    RtlVirtualUnwind(UNW_FLAG_NHANDLER, base, context.Rip, function, &context, &handler_data, &frame,
                     nullptr);
  } else {
    // A leaf function, or a call through a bad pointer.
    context.Rip = word_at(context.Rsp);
    context.Rsp += sizeof context.Rip;
  }
  return context.Rip != 0 && context.Rsp > before && region_at(context.Rsp).State == MEM_COMMIT;
}

#else

// How far a function that keeps no frame, such as memcpy, may have pushed its return address.
constexpr uintptr_t kFramelessReach = 8 * sizeof(void*);

uintptr_t position(const CONTEXT& context) { return context.Eip; }

bool is_module_code(uintptr_t address) {
  const MEMORY_BASIC_INFORMATION region = region_at(address);
  return region.Type == MEM_IMAGE &&
         (region.Protect & (PAGE_EXECUTE_READ | PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY));
}

// x86 code has no unwind tables, so this follows the frame pointers.
bool step_out(CONTEXT& context, bool is_innermost) {
  for (uintptr_t at = context.Esp; is_innermost && at < context.Esp + kFramelessReach && at != context.Ebp;
       at += sizeof at) {
    context.Eip = word_at(at);
    if (is_module_code(context.Eip)) return true;
  }
  if (context.Ebp < context.Esp) return false;
  context.Eip = word_at(context.Ebp + sizeof(void*));
  context.Esp = context.Ebp + 2 * sizeof(void*);
  context.Ebp = word_at(context.Ebp);
  return context.Eip != 0;
}

#endif

}  // namespace

std::span<uintptr_t> walk_stack(const CONTEXT& context, std::span<uintptr_t> room) {
  CONTEXT frame = context;
  size_t count = 0;
  do {
    room[count++] = position(frame);
  } while (count < room.size() && step_out(frame, count == 1));
  return room.first(count);
}

HMODULE module_at(uintptr_t address) {
  const MEMORY_BASIC_INFORMATION region = region_at(address);
  return region.Type == MEM_IMAGE ? static_cast<HMODULE>(region.AllocationBase) : nullptr;
}

}  // namespace jackin
