// Calls the loaded game's functions through their slots, as its own code does.
#include <atomic>
#include <cstring>
#include <map>
#include <thread>

#include "test-game/recompiled.hpp"
#include "test-game/record.hpp"
#include "test-game/step.hpp"

namespace test_game {
namespace {

constexpr std::uint32_t return_id = 0xCA11;
constexpr int calling_threads = 3;

/// From the arguments SLOT R0 R1.
struct GbaCall {
  explicit GbaCall(Arguments arguments) : r0(number(arguments[1])), r1(number(arguments[2])) {
    std::memcpy(&function, current_emulator->state->memory + number(arguments[0]), sizeof function);
  }

  static std::uint32_t number(const std::wstring& text) { return std::stoul(text, nullptr, 0); }

  std::uint32_t run(GbaState& state) const {
    state.registers[0] = r0;
    state.registers[1] = r1;
    state.registers[link_register] = return_id;
    return function(&state);
  }

  GbaFunction function;
  std::uint32_t r0, r1;
};

/// gba-call SLOT R0 R1
void call_gba(Arguments arguments) {
  GbaState& state = *current_emulator->state;
  const bool has_returned = GbaCall(arguments).run(state) == return_id;
  Event("gba-call").number("r0", state.registers[0]).flag("returned", has_returned).write();
}

/// gba-threads SLOT R0 R1 FILE: calls it on several threads, each with a state of its own, until the file
/// exists. Records each r0 when a thread first sees it.
void call_gba_on_threads(Arguments arguments) {
  const GbaCall call(arguments);
  std::vector<std::jthread> threads;
  for (int left = calling_threads; left > 0; --left) {
    threads.emplace_back([&](std::stop_token stop) {
      GbaState state = *current_emulator->state;
      for (std::map<std::uint32_t, bool> seen; !stop.stop_requested(); Sleep(0)) {
        call.run(state);
        if (!std::exchange(seen[state.registers[0]], true))
          Event("gba-threads").number("r0", state.registers[0]).write();
      }
    });
  }
  while (GetFileAttributesW(arguments[3].c_str()) == INVALID_FILE_ATTRIBUTES) Sleep(20);
}

/// gba-bench SLOT R0 R1: in short rounds, times 10,000 calls and as many lua_pcall of an empty function.
void time_gba_calls(Arguments arguments) {
  constexpr int calls = 10'000, rounds = 300;
  const wchar_t* const lua = L"lua54.dll";
  void* const L = find_function<void*()>(lua, "luaL_newstate")();
  find_function<int(void*, const char*)>(lua, "luaL_loadstring")(L, "");
  auto* const push_value = find_function<void(void*, int)>(lua, "lua_pushvalue");
  auto* const pcall = find_function<int(void*, int, int, int, void*, void*)>(lua, "lua_pcallk");
  const GbaCall call(arguments);
  const auto time = [](auto once) {
    return microseconds_of([&] {
      for (int left = calls; left > 0; --left) once();
    });
  };
  const auto call_lua = [&] {
    push_value(L, 1);
    pcall(L, 0, 0, 0, nullptr, nullptr);
  };
  for (int left = rounds; left > 0; --left) {
    Event("gba-bench")
        .number("call", time([&] { call.run(*current_emulator->state); }))
        .number("pcall", time(call_lua))
        .write();
  }
}

}  // namespace

Steps gba_call_steps() {
  return {{L"gba-call", 3, call_gba},
          {L"gba-threads", 4, call_gba_on_threads},
          {L"gba-bench", 3, time_gba_calls}};
}

}  // namespace test_game
