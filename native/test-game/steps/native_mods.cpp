// Calls a function that native mods hook, and has them reloaded meanwhile.
#include <windows.h>
// After windows.h, which it needs.
#include <psapi.h>

#include <atomic>
#include <map>
#include <thread>

#include "test-game/record.hpp"
#include "test-game/step.hpp"

/// Adds the digit 5 to a trace. Hooks add their own.
extern "C" [[gnu::noipa]] __declspec(dllexport) void strike(std::int64_t* trace) { *trace = *trace * 10 + 5; }

namespace test_game {
namespace {

constexpr int striking_threads = 2;
constexpr std::uintptr_t highest_handle = 8192;

std::int64_t traced_strike() {
  std::int64_t trace = 0;
  strike(&trace);
  return trace;
}

/// strike
void record_strike(Arguments) { Event("strike").number("trace", traced_strike()).write(); }

// Not by find_function, whose LoadLibrary would keep the mod loaded.
int call_export(const std::wstring& module, const std::string& name, const std::wstring& text) {
  const FARPROC function = GetProcAddress(GetModuleHandleW(module.c_str()), name.c_str());
  if (!function) throw std::runtime_error("no loaded " + ascii(module) + " exports " + name);
  return reinterpret_cast<int (*)(const char*)>(reinterpret_cast<void*>(function))(ascii(text).c_str());
}

/// call-mod MODULE EXPORT TEXT
void call_mod(Arguments arguments) {
  Event("call-mod").number("result", call_export(arguments[0], ascii(arguments[1]), arguments[2])).write();
}

/// reload-under-load MODULE NAME TIMES: has MODULE reload NAME, and records the traces that threads saw.
void reload_under_load(Arguments arguments) {
  std::map<std::int64_t, std::int64_t> traces[striking_threads];
  std::atomic<unsigned> strikes = 0;
  int reloads = 0;
  {
    std::vector<std::jthread> threads;
    for (auto& counts : traces) {
      threads.emplace_back([&](std::stop_token stop) {
        for (; !stop.stop_requested(); ++strikes) ++counts[traced_strike()];
      });
    }
    for (int left = std::stoi(arguments[2]); left > 0; --left) {
      reloads += call_export(arguments[0], "reload", arguments[1]) == 0;
      for (const unsigned before = strikes; strikes - before < 100;) Sleep(0);
    }
  }
  Event("reloads").number("succeeded", reloads).write();
  for (const auto& counts : traces)
    for (const auto& [trace, count] : counts)
      Event("traces").number("trace", trace).number("count", count).write();
}

struct Handles {
  int events = 0, others = 0;
};

// One by one, because Wine's GetProcessHandleCount always says 0.
Handles count_handles() {
  auto* query_event =
      find_function<LONG NTAPI(HANDLE, int, void*, ULONG, ULONG*)>(L"ntdll.dll", "NtQueryEvent");
  Handles handles;
  for (std::uintptr_t number = 4; number <= highest_handle; number += 4) {
    const auto handle = reinterpret_cast<HANDLE>(number);
    DWORD flags, state[2];
    if (!GetHandleInformation(handle, &flags)) continue;
    ++(query_event(handle, 0, state, sizeof state, nullptr) == 0 ? handles.events : handles.others);
  }
  return handles;
}

std::int64_t committed_bytes() {
  std::int64_t bytes = 0;
  MEMORY_BASIC_INFORMATION region;
  for (const char* at = nullptr; VirtualQuery(at, &region, sizeof region); at += region.RegionSize)
    if (region.State == MEM_COMMIT) bytes += region.RegionSize;
  return bytes;
}

/// usage: what the process holds.
void usage(Arguments) {
  HMODULE first;
  DWORD module_bytes = 0;
  K32EnumProcessModules(GetCurrentProcess(), &first, sizeof first, &module_bytes);
  const Handles handles = count_handles();
  Event("usage")
      .number("modules", module_bytes / sizeof first)
      .number("events", handles.events)
      .number("otherHandles", handles.others)
      .number("committed", committed_bytes())
      .write();
}

}  // namespace

Steps native_mod_steps() {
  return {
      {L"strike", 0, record_strike},
      {L"call-mod", 3, call_mod},
      {L"reload-under-load", 3, reload_under_load},
      {L"usage", 0, usage},
  };
}

}  // namespace test_game
