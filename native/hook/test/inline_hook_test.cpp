// A hook's life, alone and beside others.
#include <windows.h>

#include <cstring>
#include <set>

#include "hook/test/test.hpp"

namespace jackin::test {
namespace {

DWORD protection_at(const void* address) {
  MEMORY_BASIC_INFORMATION region;
  check(VirtualQuery(address, &region, sizeof region));
  return region.Protect;
}

int doubled(int argument) { return argument * 2; }

/// Does what another library would: copies our jump into a stub that adds 5, and patches over it.
void hook_from_elsewhere(const Code& code) {
  constexpr std::int32_t stub_at = 0x100, copy_at = stub_at + 3;
  Bytes stub = from_hex("83c105 e900000000");
  std::int32_t distance;
  std::memcpy(&distance, code.start + 1, 4);
  distance -= copy_at;
  std::memcpy(&stub[4], &distance, 4);
  code.write(stub, stub_at);
  code.write(from_hex("e9fb000000"));
}

const Suite suite{
    {"changes nothing until it is enabled, though the original is callable",
     [] {
       const Code code(increment);
       const auto hook = must(Adding<10>::create(code.start));
       check(code.is_as_written());
       check_equal(hook.original<Function>()(1), 2);
     }},
    {"can be enabled and disabled twice over",
     [] {
       const Code code(increment);
       auto hook = Adding<10>::enable(code.start);
       must(hook.enable());
       check_equal(code(1), 12);
       must(hook.disable());
       must(hook.disable());
       check(code.is_as_written());
       must(hook.enable());
       check_equal(code(1), 12);
     }},
    {"goes with a move, and ends when it is assigned over",
     [] {
       const Code code(increment);
       auto first = Adding<10>::enable(code.start);
       InlineHook second(std::move(first));
       check_refused(first.enable(), HookError::Kind::empty_hook);
       first = {};
       check_equal(code(1), 12);
       second = {};
       check(code.is_as_written());
       check_equal(second.original<Function>()(1), 2);
     }},
    {"keeps the protection of both pages under a patch",
     [] {
       const Code code(increment, 0xFFE);
       DWORD old;
       check(VirtualProtect(code.start + 2, 1, PAGE_EXECUTE_READWRITE, &old));
       const auto hook = Adding<10>::enable(code.start);
       check_equal(code(1), 12);
       check_equal(protection_at(code.start), PAGE_EXECUTE_READ);
       check_equal(protection_at(code.start + 2), PAGE_EXECUTE_READWRITE);
     }},
    {"runs the newest of two hooks first",
     [] {
       const Code code(increment);
       auto older = must(InlineHook::create(code.start, reinterpret_cast<void*>(&doubled)));
       const auto newer = Adding<100>::enable(code.start);
       must(older.enable());
       check_equal(code(3), 106);
     }},
    {"lets two hooks end in the order of their creation",
     [] {
       const Code code(increment);
       auto older = Adding<10>::enable(code.start);
       auto newer = Adding<100>::enable(code.start);
       check_equal(code(1), 112);
       older = {};
       check_equal(code(1), 102);
       newer = {};
       check(code.is_as_written());
     }},
    {"goes on top of the absolute jump of another library",
     [] {
       const Code code("ff2500000000");
       Bytes pointer(8);
       const Function detour = doubled;
       std::memcpy(pointer.data(), &detour, sizeof detour);
       code.write(pointer, 6);
       const auto hook = Adding<10>::enable(code.start);
       check_equal(code(4), 18);
     }},
    {"leaves in place a hook that another library put on top",
     [] {
       const Code code(increment);
       auto hook = Adding<10>::enable(code.start);
       hook_from_elsewhere(code);
       check_equal(code(1), 17);
       hook = {};
       check_equal(code(1), 7);
       hook = Adding<100>::enable(code.start);
       check_equal(code(1), 107);
     }},
    {"refuses to enable over code that has changed, and hooks it when created again",
     [] {
       const Code code(increment);
       auto hook = must(Adding<10>::create(code.start));
       code.write(from_hex("b807000000 c3"));
       check_refused(hook.enable(), HookError::Kind::target_changed);
       hook = Adding<10>::enable(code.start);
       check_equal(code(1), 17);
     }},
    {"ends quietly after its target was unmapped",
     [] {
       const Code code(increment);
       auto hook = Adding<10>::enable(code.start);
       check(VirtualFree(code.start, 0, MEM_RELEASE));
       must(hook.disable());
     }},
    {"uses one trampoline and no handles for thousands of hooks on one target",
     [] {
       const Code code(increment);
       const auto next_handle = [] {
         const HANDLE handle = CreateEventW(nullptr, FALSE, FALSE, nullptr);
         CloseHandle(handle);
         return reinterpret_cast<std::intptr_t>(handle);
       };
       const auto first_handle = next_handle();
       std::set<Function> originals;
       for (int round = 0; round < 3000; ++round) {
         originals.insert(Adding<10>::enable(code.start).original<Function>());
       }
       check_equal(originals.size(), 1);
       check(next_handle() - first_handle < 1000);
     }},
};

}  // namespace
}  // namespace jackin::test
