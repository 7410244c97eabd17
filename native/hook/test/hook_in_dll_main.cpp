// Hooks, under the loader lock, the functions that the injector does.
#include <windows.h>

#include "hook/inline_hook.hpp"

namespace {

int calls = 0;

template <int id, class Signature>
struct Counting;

template <int id, class R, class... Arguments>
struct Counting<id, R(Arguments...)> {
  static inline jackin::InlineHook hook;

  static R detour(Arguments... arguments) {
    calls |= 1 << id;
    return hook.original<decltype(&detour)>()(arguments...);
  }

  static bool install(const char* module, const char* name) {
    auto* target = reinterpret_cast<void*>(GetProcAddress(GetModuleHandleA(module), name));
    auto created = jackin::InlineHook::create(target, reinterpret_cast<void*>(&detour));
    if (!created) return false;
    hook = std::move(*created);
    return static_cast<bool>(hook.enable());
  }
};

}  // namespace

/// One bit for each hook that has run since the last call.
extern "C" __declspec(dllexport) int take_calls() { return std::exchange(calls, 0); }

BOOL WINAPI DllMain(HINSTANCE, DWORD reason, void*) {
  return reason != DLL_PROCESS_ATTACH ||
         (Counting<0, decltype(CreateWindowExA)>::install("user32", "CreateWindowExA") &&
          Counting<1, decltype(GetProcAddress)>::install("kernel32", "GetProcAddress") &&
          Counting<2, decltype(GetProcAddress)>::install("kernelbase", "GetProcAddress"));
}
