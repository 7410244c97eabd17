#pragma once

#include <atomic>
#include <list>
#include <optional>

#include "hook/mid_hook.hpp"
#include "injector/base/lua_api.hpp"
#include "injector/lua_hooks/gba_state.hpp"
#include "injector/lua_hooks/hooks_mod.hpp"

namespace jackin {

// One call into a script, by a hook or an event, and what it must put back if it fails.
struct ScriptCall {
  explicit ScriptCall(Hit* running = nullptr) : hit(running) {}

  Registers& registers_to_change();
  void undo();

  Hit* const hit;
  // The function that the handler replaces, if it does.
  const void* replaced = nullptr;
  // As the hook's register gives it; without one, the loaded game's serves.
  std::optional<uintptr_t> state_address;
  GbaUse named_gba, loaded_gba;
  std::optional<Registers> registers_before;
  ULONGLONG limit_ms = 2000, spent_ms = 0, last_look = 0;
};

// One loading of a mod's hooks.lua, with a Lua state of its own. It is never destroyed, since a thread may be
// about to enter it, but the state is freed once it has ended and the last call has left.
//
// One thread at a time runs its Lua. A call into the game lets go of it, so that no two mods or threads can
// wait for each other; every call therefore has a Lua stack of its own.
class Script {
 public:
  // The arguments that a call's stack keeps ready.
  enum Slot { kExplain = 1, kGba, kCpu };

  Script(HooksMod& owner, void (*push_layer)(lua_State*)) : mod(owner), push_layer_(push_layer) {}
  static Script& of(lua_State* L) { return **static_cast<Script**>(lua_getextraspace(L)); }

  // Runs hooks.lua. Its hooks do nothing until `activate`.
  void start();
  void activate();
  bool is_active() const { return phase_ == Phase::kActive; }
  void raise_game_load(int32_t game);
  // Calls that are running go on to their end.
  void retire();

  // Runs `work` with a stack, unless the script has ended. Whether it did, and the script has not failed.
  bool enter(ScriptCall& call, auto work);
  // These are for within `enter`. The first calls the function below its arguments, and leaves one result.
  bool call_lua(lua_State* L, int arguments);
  void fail(std::string_view message);
  // Lets other threads and hooks in while `work` runs. Raises a Lua error if one of them made the script
  // fail.
  void step_out(lua_State* L, auto work);
  ScriptCall& call() const { return *call_; }

  HooksMod& mod;
  const LuaApi& lua = immortal<LuaApi>();
  GbaCheck gba_check;
  // The objects of lua-lib/hooks/layer.lua.
  const void *gba = nullptr, *loaded = nullptr;
  std::list<MidHook> hooks;

 private:
  enum class Phase { kStarting, kActive, kRetired, kFailed };

  static void* allocate(void* script, void* block, size_t old_size, size_t size);
  static void look_at_time(lua_State* L, lua_Debug*);
  static int set_up(lua_State* L);
  static int make_stack(lua_State* L);

  bool lock();
  void wait_for_lock(DWORD thread);
  void unlock() { holder_.store(0, std::memory_order_release); }
  lua_State* take_stack();
  void call_entry(ScriptCall& call, const char* name, int32_t argument);
  void leave();
  void stop_if_failed(lua_State* L);

  void (*const push_layer_)(lua_State*);
  std::atomic<Phase> phase_ = Phase::kStarting;
  std::atomic<DWORD> holder_;
  ScriptCall* call_ = nullptr;
  int running_ = 0;
  HANDLE heap_ = nullptr;
  size_t used_bytes_ = 0;
  lua_State* main_ = nullptr;
  std::vector<lua_State*> idle_stacks_;
};

// Empty for a value that is no string.
inline std::string_view text_at(lua_State* L, int index) {
  const LuaApi& lua = Script::of(L).lua;
  size_t length = 0;
  const char* const text = lua.lua_type(L, index) == LUA_TSTRING ? lua.lua_tolstring(L, index, &length) : "";
  return {text, length};
}

inline lua_Integer integer_at(lua_State* L, int index) {
  return Script::of(L).lua.lua_tointegerx(L, index, nullptr);
}

// Gives the number of results, for a function that returns the text.
inline int push_text(lua_State* L, std::string_view text) {
  Script::of(L).lua.lua_pushlstring(L, text.data(), text.size());
  return 1;
}

// False on the thread that holds it already: Lua's own work has led to a hook.
inline bool Script::lock() {
  const DWORD thread = GetCurrentThreadId();
  DWORD holder = 0;
  if (holder_.compare_exchange_strong(holder, thread, std::memory_order_acquire)) return true;
  if (holder != thread) wait_for_lock(thread);
  return holder != thread;
}

bool Script::enter(ScriptCall& call, auto work) {
  if (!lock()) return false;
  ++running_;
  call_ = &call;
  lua_State* const L = phase_ <= Phase::kActive ? take_stack() : nullptr;
  if (L) {
    work(L);
    lua.lua_settop(L, kCpu);
    idle_stacks_.push_back(L);
  }
  const bool has_failed = phase_ == Phase::kFailed;
  if (has_failed) call.undo();
  --running_;
  leave();
  return L && !has_failed;
}

void Script::step_out(lua_State* L, auto work) {
  stop_if_failed(L);
  ScriptCall* const own = call_;
  unlock();
  work();
  lock();
  call_ = own;
  stop_if_failed(L);
}

}  // namespace jackin
