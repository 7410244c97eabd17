#include "injector/lua_hooks/script.hpp"

#include <algorithm>

namespace jackin {

namespace {

constexpr size_t kMostScriptBytes = 256 << 20;
constexpr int kStepsBetweenLooks = 1000;
constexpr ULONGLONG kEventLimitMs = 10'000;
// A longer gap between two looks at the clock is a sleeping machine, a debugger or the game's own work.
constexpr ULONGLONG kLongestCountedGapMs = 250;
constexpr const char* kEntries = "jackin.entries";
constexpr const char* kLayer = "jackin.layer";

std::string_view message_on(lua_State* L, int status) {
  if (status == LUA_ERRMEM) return "it ran out of memory: the hooks of one mod may use 256 MiB";
  const std::string_view message = text_at(L, -1);
  return message.empty() ? "an error that cannot be shown" : message;
}

}  // namespace

Registers& ScriptCall::registers_to_change() {
  if (!registers_before) registers_before = hit->registers;
  return hit->registers;
}

void ScriptCall::undo() {
  if (registers_before) hit->registers = *registers_before;
  named_gba.undo();
  loaded_gba.undo();
}

// A heap of its own can be freed without lua_close, which would run the mod's finalizers.
void* Script::allocate(void* script, void* block, size_t old_size, size_t size) {
  Script& self = *static_cast<Script*>(script);
  const size_t used = self.used_bytes_ - (block ? old_size : 0) + size;
  if (size > kMostScriptBytes || used > kMostScriptBytes) return nullptr;
  void* fresh = nullptr;
  if (size > 0)
    fresh = block ? HeapReAlloc(self.heap_, 0, block, size) : HeapAlloc(self.heap_, 0, size);
  else if (block)
    HeapFree(self.heap_, 0, block);
  if (fresh || size == 0) self.used_bytes_ = used;
  return fresh;
}

// Coroutines inherit this hook.
void Script::look_at_time(lua_State* L, lua_Debug*) {
  Script& self = of(L);
  self.stop_if_failed(L);
  ScriptCall& call = self.call();
  const ULONGLONG now = GetTickCount64();
  if (const ULONGLONG last = std::exchange(call.last_look, now))
    call.spent_ms += std::min(now - last, kLongestCountedGapMs);
  if (call.spent_ms <= call.limit_ms) return;
  const LuaApi& lua = self.lua;
  lua.lua_getfield(L, LUA_REGISTRYINDEX, kEntries);
  lua.lua_getfield(L, -1, "explain");
  lua.lua_pushfstring(L, "it held the game up for more than %d s; look for an endless loop",
                      static_cast<int>(call.limit_ms / 1000));
  self.fail(message_on(L, lua.lua_pcallk(L, 1, 1, 0, 0, nullptr)));
  self.stop_if_failed(L);
}

// Every further instruction raises the error again, so no pcall holds it. For this one message Lua calls no
// handler of an xpcall, which could loop unwatched.
void Script::stop_if_failed(lua_State* L) {
  if (phase_ != Phase::kFailed) return;
  lua.lua_sethook(L, look_at_time, LUA_MASKCOUNT, 1);
  lua.lua_pushfstring(L, "not enough memory");
  lua.lua_error(L);
}

int Script::set_up(lua_State* L) {
  Script& self = of(L);
  const LuaApi& lua = self.lua;
  const std::string& library = self.mod.library;
  lua.luaL_openlibs(L);
  self.push_layer_(L);
  lua.lua_pushvalue(L, -1);
  lua.lua_setfield(L, LUA_REGISTRYINDEX, kLayer);
  if (lua.luaL_loadbufferx(L, library.data(), library.size(), "=[jackin] hooks", "t") != LUA_OK)
    lua.lua_error(L);
  lua.lua_callk(L, 0, 1, 0, nullptr);
  lua.lua_pushvalue(L, -2);
  push_text(L, self.mod.setup);
  lua.lua_callk(L, 2, 1, 0, nullptr);
  lua.lua_setfield(L, LUA_REGISTRYINDEX, kEntries);
  return 0;
}

int Script::make_stack(lua_State* L) {
  const LuaApi& lua = of(L).lua;
  lua_State* const stack = lua.lua_newthread(L);
  lua.luaL_ref(L, LUA_REGISTRYINDEX);
  for (const auto& [table, field] : {std::pair{kEntries, "explain"}, {kLayer, "gba"}, {kLayer, "cpu"}}) {
    lua.lua_getfield(L, LUA_REGISTRYINDEX, table);
    lua.lua_getfield(L, -1, field);
    lua.lua_xmove(L, stack, 1);
  }
  lua.lua_sethook(stack, look_at_time, LUA_MASKCOUNT, kStepsBetweenLooks);
  of(L).idle_stacks_.push_back(stack);
  return 0;
}

lua_State* Script::take_stack() {
  const auto run = [&](lua_CFunction step) {
    lua.lua_pushcclosure(main_, step, 0);
    const int status = lua.lua_pcallk(main_, 0, 0, 0, 0, nullptr);
    if (status != LUA_OK) fail(message_on(main_, status));
    return status == LUA_OK;
  };
  if (!main_) {
    heap_ = HeapCreate(HEAP_NO_SERIALIZE, 0, 0);
    main_ = heap_ ? lua.lua_newstate(allocate, this) : nullptr;
    if (!main_) return fail("there is no memory for a Lua state"), nullptr;
    *static_cast<Script**>(lua_getextraspace(main_)) = this;
    if (!run(set_up)) return nullptr;
  }
  if (idle_stacks_.empty() && !run(make_stack)) return nullptr;
  lua_State* const stack = idle_stacks_.back();
  idle_stacks_.pop_back();
  return stack;
}

bool Script::call_lua(lua_State* L, int arguments) {
  const int status = lua.lua_pcallk(L, arguments, 1, kExplain, 0, nullptr);
  if (status != LUA_OK) fail(message_on(L, status));
  return phase_ != Phase::kFailed;
}

void Script::call_entry(ScriptCall& call, const char* name, int32_t argument) {
  call.limit_ms = kEventLimitMs;
  enter(call, [&](lua_State* L) {
    lua.lua_getfield(L, LUA_REGISTRYINDEX, kEntries);
    lua.lua_getfield(L, -1, name);
    lua.lua_pushinteger(L, argument);
    call_lua(L, 1);
  });
}

void Script::start() {
  ScriptCall call;
  call_entry(call, "run", 0);
}

void Script::raise_game_load(int32_t game) {
  ScriptCall call;
  call_entry(call, "game_load", game);
}

void Script::activate() {
  Phase starting = Phase::kStarting;
  phase_.compare_exchange_strong(starting, Phase::kActive);
}

void Script::retire() {
  Phase active = Phase::kActive;
  if (phase_.compare_exchange_strong(active, Phase::kRetired) && lock()) leave();
}

void Script::fail(std::string_view message) {
  const Phase before = phase_.exchange(Phase::kFailed);
  if (before == Phase::kRetired) mod.log(message);
  if (before <= Phase::kActive) mod.report_failure(message);
}

void Script::leave() {
  if (phase_ > Phase::kActive) {
    hooks.clear();
    if (running_ == 0 && heap_) HeapDestroy(std::exchange(heap_, nullptr));
  }
  unlock();
}

// Hooks are short and nearly all on one thread, so the lock is made cheap to take and not to wait for.
void Script::wait_for_lock(DWORD thread) {
  constexpr int kTriesBeforeSleep = 200;
  for (int tries = 0;; ++tries) {
    DWORD holder = 0;
    if (holder_.compare_exchange_strong(holder, thread, std::memory_order_acquire)) return;
    Sleep(tries < kTriesBeforeSleep ? 0 : 1);
  }
}

}  // namespace jackin
