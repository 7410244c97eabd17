// The layer's `hook` and `call`: from the game into a script, and back.
#include <algorithm>

#include "injector/lua_hooks/guarded_call.hpp"
#include "injector/lua_hooks/layer.hpp"
#include "injector/services/mid_hooks.hpp"
#include "injector/ui/hook_conflicts.hpp"

namespace jackin {

namespace {

constexpr size_t kLinkRegister = 14;
constexpr Registers::General kArgumentRegisters[] = {Registers::rcx, Registers::rdx, Registers::r8,
                                                     Registers::r9};
// For the function, and for the hooks that it may reach.
constexpr size_t kStackForACall = 128 << 10;

// Never freed, since a thread may be about to run it.
struct LuaHook {
  Script& script;
  const uint8_t* place;
  std::optional<size_t> state_register;
  std::string name;
  int handler;

  void name_state(ScriptCall& call) const {
    if (state_register) call.state_address = call.hit->registers.general[*state_register];
  }

  // Leaves its result on the stack.
  bool call_handler(lua_State* L) const {
    script.lua.lua_rawgeti(L, LUA_REGISTRYINDEX, handler);
    script.lua.lua_pushvalue(L, Script::kGba);
    script.lua.lua_pushvalue(L, Script::kCpu);
    return script.call_lua(L, 2);
  }

  // The handler has returned by now, so the line is where it starts.
  void fail(lua_State* L, const std::string& problem) const {
    lua_Debug about;
    script.lua.lua_rawgeti(L, LUA_REGISTRYINDEX, handler);
    script.lua.lua_getinfo(L, ">S", &about);
    std::string message = about.linedefined > 0 ? about.short_src : "";
    if (!message.empty()) message.append(":").append(std::to_string(about.linedefined)).append(": ");
    script.fail(message.append("the hook \"").append(name).append("\" returned ").append(problem));
  }

  // Nothing for nil, and for a failure.
  std::optional<int64_t> result_of_handler(lua_State* L, bool is_distance) const {
    const LuaApi& lua = script.lua;
    const int type = call_handler(L) ? lua.lua_type(L, -1) : LUA_TNIL;
    if (type == LUA_TNIL) return std::nullopt;
    if (type == LUA_TBOOLEAN && !is_distance) return lua.lua_toboolean(L, -1);
    int is_whole = false;
    if (const int64_t number = lua.lua_tointegerx(L, -1, &is_whole); is_whole && type == LUA_TNUMBER)
      return number;
    std::string given =
        type == LUA_TNUMBER ? "a fraction" : std::string("a ").append(lua.lua_typename(L, type));
    fail(L, given.append("; return ")
                .append(is_distance ? "a number of bytes" : "an integer, a boolean")
                .append(" or nothing"));
    return std::nullopt;
  }
};

void run_at(Hit& hit, const LuaHook& hook, ScriptCall& call) {
  hook.script.enter(call, [&](lua_State* L) {
    const auto distance = hook.result_of_handler(L, true);
    if (!distance) return;
    const auto resumed =
        hit.resume_at(reinterpret_cast<void*>(reinterpret_cast<uintptr_t>(hook.place) + *distance));
    if (!resumed) hook.fail(L, std::to_string(*distance).append(", but ").append(resumed.error().cause()));
  });
}

void run_before(Hit&, const LuaHook& hook, ScriptCall& call) {
  hook.script.enter(call, [&](lua_State* L) { hook.call_handler(L); });
}

void run_after(Hit& hit, const LuaHook& hook, ScriptCall& call) {
  hit.call_rest(hit.registers);
  hook.script.enter(call, [&](lua_State* L) {
    if (const auto result = hook.result_of_handler(L, false)) hit.registers.general[Registers::rax] = *result;
  });
  hit.leave();
}

// If the handler fails, the function runs after all.
void run_instead(Hit& hit, const LuaHook& hook, ScriptCall& call) {
  call.replaced = hook.place;
  std::optional<int64_t> result;
  const bool has_run = hook.script.enter(call, [&](lua_State* L) {
    result = hook.result_of_handler(L, false);
    if (result) return;
    if (const GbaUse* const gba = gba_of(hook.script, false)) result = gba->before.registers[kLinkRegister];
  });
  if (!has_run) return;
  if (result) hit.registers.general[Registers::rax] = *result;
  hit.leave();
}

template <auto run>
void on_hit(Hit& hit, void* user) {
  const LuaHook& hook = *static_cast<LuaHook*>(user);
  if (!hook.script.is_active()) return;
  ScriptCall call(&hit);
  hook.name_state(call);
  run(hit, hook, call);
}

struct HookKind {
  std::string_view name;
  void (*handler)(Hit&, void*);
  // At one place, the stages run in rising order. An `after` wraps all that follow it, so the last comes
  // first.
  int64_t stage, direction;
};

constexpr HookKind kHookKinds[] = {{"at", on_hit<run_at>, 0, 1},
                                   {"before", on_hit<run_before>, 0, 1},
                                   {"after", on_hit<run_after>, 1, -1},
                                   {"replace", on_hit<run_instead>, 2, 1}};

int add_hook(lua_State* L) {
  Script& script = Script::of(L);
  const auto* const kind = std::ranges::find(kHookKinds, text_at(L, 2), &HookKind::name);
  if (kind == std::end(kHookKinds)) return push_text(L, "there is no such kind of hook");
  script.lua.lua_settop(L, 5);
  const int handler = script.lua.luaL_ref(L, LUA_REGISTRYINDEX);
  auto* const hook = new LuaHook{script, reinterpret_cast<const uint8_t*>(integer_at(L, 1)),
                                 register_named(text_at(L, 3)), std::string(text_at(L, 4)), handler};
  auto created = MidHook::create(hook->place, {.handler = kind->handler,
                                               .user = hook,
                                               .order = {kind->stage, kind->direction * script.mod.rank,
                                                         kind->direction * std::ssize(script.hooks)},
                                               .on_conflict = report_hook_conflict,
                                               .owner = script.mod.name,
                                               .needs_entry = kind->name != "at"});
  if (!created) {
    delete hook;
    return push_text(L, created.error().cause());
  }
  script.hooks.push_back(std::move(*created));
  log_hook(script.mod.name, hook->place);
  script.lua.lua_pushnil(L);
  return 1;
}

int raise_error(lua_State* L, const char* message) {
  push_text(L, message);
  return Script::of(L).lua.lua_error(L);
}

bool has_stack_for_a_call() {
  ULONG_PTR bottom, top;
  GetCurrentThreadStackLimits(&bottom, &top);
  return reinterpret_cast<ULONG_PTR>(&top) - bottom >= kStackForACall;
}

int call_game(lua_State* L) {
  Script& script = Script::of(L);
  const ScriptCall& call = script.call();
  const auto* const function = reinterpret_cast<const void*>(integer_at(L, 1));
  uint64_t arguments[std::size(kArgumentRegisters)] = {};
  for (int index = 2; uint64_t & argument : arguments) {
    const GbaUse* const gba = gba_at(L, index);
    if (!gba && script.lua.lua_type(L, index) == LUA_TUSERDATA)
      return raise_error(
          L, "the GBA's state cannot be read here; give the hook's `state` the register that holds it");
    argument = gba ? reinterpret_cast<uintptr_t>(gba->state) : integer_at(L, index);
    ++index;
  }
  if (!has_stack_for_a_call())
    return raise_error(L, "stack overflow: hooks and the game call each other without end");
  // So that its registers can be put back, whatever the function is given.
  gba_of(script, false);

  uint64_t result = 0;
  const auto call_replaced = [&] {
    Registers registers = call.hit->registers;
    for (size_t at = 0; at < std::size(arguments); ++at)
      registers.general[kArgumentRegisters[at]] = arguments[at];
    call.hit->call_rest(registers);
    result = registers.general[Registers::rax];
  };
  const auto call_plainly = [&] {
    using Function = uint64_t (*)(uint64_t, uint64_t, uint64_t, uint64_t);
    result = reinterpret_cast<Function>(function)(arguments[0], arguments[1], arguments[2], arguments[3]);
  };
  bool has_returned = false;
  script.step_out(L, [&] {
    has_returned = function == call.replaced ? guarded_call(call_replaced) : guarded_call(call_plainly);
  });
  if (!has_returned)
    return raise_error(L, "the game's function crashed; check its place, and the registers that it is given");
  script.lua.lua_pushinteger(L, result);
  return 1;
}

}  // namespace

void add_hooking(lua_State* L) { add_functions(L, {{"hook", add_hook}, {"call", call_game}}); }

}  // namespace jackin
