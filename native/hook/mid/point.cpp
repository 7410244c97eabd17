#include "hook/mid/point.hpp"

#include <windows.h>

#include "hook/relocator.hpp"

namespace jackin::mid {
namespace {

/// The start of a point's memory. The moved instruction follows.
struct [[gnu::packed]] Stub {
  const void* sequel;
  const void* point;
  const void* gate;
  std::uint8_t push_point[6] = {0xFF, 0x35, 0xEA, 0xFF, 0xFF, 0xFF};
  std::uint8_t call_gate[6] = {0xFF, 0x15, 0xEC, 0xFF, 0xFF, 0xFF};
};

std::atomic<Point*> newest_catcher;

/// It takes no lock, since the thread may hold any.
LONG CALLBACK send_trap_on(EXCEPTION_POINTERS* exception) {
  if (exception->ExceptionRecord->ExceptionCode != EXCEPTION_BREAKPOINT) return EXCEPTION_CONTINUE_SEARCH;
  for (const Point* point = newest_catcher; point; point = point->older_catcher) {
    if (point->address != exception->ExceptionRecord->ExceptionAddress) continue;
    exception->ContextRecord->Rip = address_of(point->entry.entry());
    return EXCEPTION_CONTINUE_EXECUTION;
  }
  return EXCEPTION_CONTINUE_SEARCH;
}

}  // namespace

Result<Point*> Point::create(const std::uint8_t* address, Instruction instruction, CodeArena& arena,
                             Arrival arrival) {
  if (instruction.kind == Instruction::Kind::unmovable)
    return HookError{HookError::Kind::unmovable_instruction, address_of(address)};
  const Prologue alone{address_of(address), CpuMode::x64, {instruction}};
  const auto memory = arena.allocate(address, Relay::size + sizeof(Stub) + max_trampoline_size(alone));
  if (!memory) return memory.error();
  std::uint8_t* const stub = *memory + Relay::size;
  std::uint8_t* const moved = stub + sizeof(Stub);
  const auto trampoline = relocate(alone, address_of(moved), address_of(stub));
  if (!trampoline) return trampoline.error();

  auto* const point = new Point{address,        std::move(instruction),
                                Relay(*memory), stub + offsetof(Stub, push_point),
                                moved,          reinterpret_cast<const void**>(stub)};
  new (stub) Stub{point->end(), point, open_gate(arrival)};
  std::ranges::copy(trampoline->code, moved);
  FlushInstructionCache(GetCurrentProcess(), stub, sizeof(Stub) + trampoline->code.size());
  point->entry.point_at(moved);
  return point;
}

void Point::catch_traps() {
  if (std::exchange(catches_traps, true)) return;
  if (!newest_catcher) AddVectoredExceptionHandler(TRUE, send_trap_on);
  older_catcher = newest_catcher;
  newest_catcher = this;
}

}  // namespace jackin::mid
