// The layer's `gba`, `loaded` and `cpu`. What is not plainly right goes to the library, which has the words.
#include <algorithm>
#include <charconv>
#include <cstring>
#include <span>

#include "injector/base/guarded_copy.hpp"
#include "injector/game/functions.hpp"
#include "injector/game/gba.hpp"
#include "injector/lua_hooks/layer.hpp"

namespace jackin {

namespace {

constexpr const char* kGbaRegisters[] = {"r0", "r1", "r2",  "r3",  "r4",  "r5", "r6", "r7",
                                         "r8", "r9", "r10", "r11", "r12", "sp", "lr", "pc"};
// From the lowest bit up.
constexpr const char* kGbaFlags[] = {"n", "c", "z", "v"};
constexpr const char* kCpuRegisters[] = {"rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi",
                                         "r8",  "r9",  "r10", "r11", "r12", "r13", "r14", "r15"};

// A table of keys gives each register's number, and numbers the others on from there.
constexpr int kNoKey = -1, kMethodKey = -2, kFirstFlagKey = 16, kRflagsKey = 16, kFirstXmmKey = 17;
// Carry, parity, adjust, zero, sign and overflow. Any other would stop or derail the game.
constexpr uint64_t kResultFlags = 0x8D5;

// The upvalues of every function here.
constexpr int kSlowPath = lua_upvalueindex(1), kKeys = lua_upvalueindex(2);

int take_slow_path(lua_State* L, int arguments) {
  const LuaApi& lua = Script::of(L).lua;
  lua.lua_settop(L, arguments);
  lua.lua_pushvalue(L, kSlowPath);
  lua.lua_rotate(L, 1, 1);
  lua.lua_callk(L, arguments, LUA_MULTRET, 0, nullptr);
  return lua.lua_gettop(L);
}

// Leaves what the table of keys holds on the stack.
int look_up_key(lua_State* L) {
  const LuaApi& lua = Script::of(L).lua;
  lua.lua_pushvalue(L, 2);
  const int type = lua.lua_rawget(L, kKeys);
  return type == LUA_TNUMBER ? static_cast<int>(integer_at(L, -1)) : type == LUA_TNIL ? kNoKey : kMethodKey;
}

int get_gba(lua_State* L) {
  const LuaApi& lua = Script::of(L).lua;
  const int key = look_up_key(L);
  if (key == kMethodKey) return 1;
  const GbaUse* const gba = key == kNoKey ? nullptr : gba_at(L, 1);
  if (!gba) return take_slow_path(L, 2);
  if (key < kFirstFlagKey)
    lua.lua_pushinteger(L, gba->state->registers[key]);
  else
    lua.lua_pushboolean(L, gba->state->flags >> (key - kFirstFlagKey) & 1);
  return 1;
}

int set_gba(lua_State* L) {
  const LuaApi& lua = Script::of(L).lua;
  const int key = look_up_key(L);
  const bool is_flag = key >= kFirstFlagKey;
  const bool fits = key >= 0 && (is_flag ? lua.lua_type(L, 3) == LUA_TBOOLEAN : lua.lua_isinteger(L, 3));
  const GbaUse* const gba = fits ? gba_at(L, 1) : nullptr;
  if (!gba) return take_slow_path(L, 3);
  GbaState& state = *gba->state;
  if (is_flag) {
    const uint32_t bit = 1 << (key - kFirstFlagKey);
    state.flags = lua.lua_toboolean(L, 3) ? state.flags | bit : state.flags & ~bit;
  } else {
    state.registers[key] = static_cast<uint32_t>(integer_at(L, 3));
  }
  return 0;
}

uint8_t* accessed_bytes(lua_State* L, size_t size) {
  const GbaUse* const gba = Script::of(L).lua.lua_isinteger(L, 2) ? gba_at(L, 1) : nullptr;
  return gba ? gba->memory_at(integer_at(L, 2), size) : nullptr;
}

template <class Number>
int get_number(lua_State* L) {
  const LuaApi& lua = Script::of(L).lua;
  Number number;
  const uint8_t* const from = accessed_bytes(L, sizeof number);
  if (!from || !guarded_copy(&number, from, sizeof number)) return take_slow_path(L, lua.lua_gettop(L));
  lua.lua_pushinteger(L, number);
  return 1;
}

template <class Number>
int set_number(lua_State* L) {
  const LuaApi& lua = Script::of(L).lua;
  const lua_Integer given = integer_at(L, 3);
  const auto number = static_cast<Number>(given);
  uint8_t* const to = lua.lua_isinteger(L, 3) && number == given ? accessed_bytes(L, sizeof number) : nullptr;
  return to && guarded_copy(to, &number, sizeof number) ? 0 : take_slow_path(L, lua.lua_gettop(L));
}

constexpr luaL_Reg kAccessors[] = {
    {"get_u8", get_number<uint8_t>},      {"set_u8", set_number<uint8_t>},
    {"get_i8", get_number<int8_t>},       {"set_i8", set_number<int8_t>},
    {"get_u16_le", get_number<uint16_t>}, {"set_u16_le", set_number<uint16_t>},
    {"get_i16_le", get_number<int16_t>},  {"set_i16_le", set_number<int16_t>},
    {"get_u32_le", get_number<uint32_t>}, {"set_u32_le", set_number<uint32_t>},
    {"get_i32_le", get_number<int32_t>},  {"set_i32_le", set_number<int32_t>},
};

int get_cpu(lua_State* L) {
  const Script& script = Script::of(L);
  const int key = look_up_key(L);
  if (key < 0 || !script.call().hit) return take_slow_path(L, 2);
  const Registers& registers = script.call().hit->registers;
  if (key >= kFirstXmmKey) {
    const auto& vector = registers.xmm[key - kFirstXmmKey];
    return push_text(L, {reinterpret_cast<const char*>(vector.data()), vector.size()});
  }
  script.lua.lua_pushinteger(L, key == kRflagsKey ? registers.rflags : registers.general[key]);
  return 1;
}

int set_cpu(lua_State* L) {
  const Script& script = Script::of(L);
  const int key = look_up_key(L);
  const bool fits = key >= kFirstXmmKey ? text_at(L, 3).size() == sizeof Registers::xmm[0]
                                        : key >= 0 && key != Registers::rsp && script.lua.lua_isinteger(L, 3);
  if (!fits || !script.call().hit) return take_slow_path(L, 3);
  Registers& registers = script.call().registers_to_change();
  if (key >= kFirstXmmKey)
    std::ranges::copy(text_at(L, 3), registers.xmm[key - kFirstXmmKey].begin());
  else if (key == kRflagsKey)
    registers.rflags = (registers.rflags & ~kResultFlags) | (integer_at(L, 3) & kResultFlags);
  else
    registers.general[key] = integer_at(L, 3);
  return 0;
}

// Adds to the table of keys on top of the stack.
void number_keys(lua_State* L, std::span<const char* const> names, int first) {
  const LuaApi& lua = Script::of(L).lua;
  for (const char* const name : names) {
    lua.lua_pushinteger(L, first++);
    lua.lua_setfield(L, -2, name);
  }
}

// The top of the stack holds the slow paths, and above them the table of keys.
void push_metatable(lua_State* L, const char* name, lua_CFunction get, lua_CFunction set) {
  const LuaApi& lua = Script::of(L).lua;
  const int keys = lua.lua_gettop(L);
  lua.lua_createtable(L, 0, 0);
  for (const auto& [event, function] : {luaL_Reg{"__index", get}, luaL_Reg{"__newindex", set}}) {
    lua.lua_getfield(L, keys - 1, event + std::strlen("__"));
    lua.lua_pushvalue(L, keys);
    lua.lua_pushcclosure(L, function, 2);
    lua.lua_setfield(L, -2, event);
  }
  for (const char* const field : {"__name", "__metatable"}) {
    push_text(L, name);
    lua.lua_setfield(L, -2, field);
  }
}

// Its upvalue is the layer.
int connect_slow_paths(lua_State* L) {
  const LuaApi& lua = Script::of(L).lua;
  const auto give_metatable = [&](const char* object) {
    lua.lua_getfield(L, lua_upvalueindex(1), object);
    lua.lua_pushvalue(L, -2);
    lua.lua_setmetatable(L, -2);
    lua.lua_settop(L, -2);
  };
  lua.lua_getfield(L, 1, "gba");
  lua.lua_createtable(L, 0, 0);
  number_keys(L, kGbaRegisters, 0);
  number_keys(L, kGbaFlags, kFirstFlagKey);
  for (const auto& [name, function] : kAccessors) {
    lua.lua_getfield(L, -2, "methods");
    lua.lua_getfield(L, -1, name);
    lua.lua_pushcclosure(L, function, 1);
    lua.lua_setfield(L, -3, name);
    lua.lua_settop(L, -2);
  }
  push_metatable(L, "Gba", get_gba, set_gba);
  give_metatable("gba");
  give_metatable("loaded");

  lua.lua_getfield(L, 1, "cpu");
  lua.lua_createtable(L, 0, 0);
  number_keys(L, kCpuRegisters, 0);
  number_keys(L, std::array{"rflags"}, kRflagsKey);
  for (int number = 0; number < std::ssize(Registers{}.xmm); ++number) {
    char name[] = "xmm??";
    *std::to_chars(name + 3, name + 5, number).ptr = '\0';
    number_keys(L, std::array<const char*, 1>{name}, kFirstXmmKey + number);
  }
  push_metatable(L, "Cpu", get_cpu, set_cpu);
  give_metatable("cpu");
  return 0;
}

}  // namespace

std::optional<size_t> register_named(std::string_view name) {
  const auto found = std::ranges::find(kCpuRegisters, name);
  return found == std::end(kCpuRegisters) ? std::nullopt : std::optional<size_t>(found - kCpuRegisters);
}

GbaUse* gba_of(Script& script, bool is_loaded) {
  ScriptCall& call = script.call();
  const bool is_named = !is_loaded && call.state_address;
  GbaUse& use = is_named ? call.named_gba : call.loaded_gba;
  if (use.state) return &use;
  const uintptr_t address = is_named                ? *call.state_address
                            : game_load_count() > 0 ? reinterpret_cast<uintptr_t>(gba_state())
                                                    : 0;
  // Both are usually one state, whose first copy is the one to go back to.
  const GbaUse& other = is_named ? call.loaded_gba : call.named_gba;
  if (other.state && reinterpret_cast<uintptr_t>(other.state) == address)
    use = other;
  else
    use.open(address, script.gba_check);
  return use.state ? &use : nullptr;
}

GbaUse* gba_at(lua_State* L, int index) {
  Script& script = Script::of(L);
  const void* const object = script.lua.lua_touserdata(L, index);
  return object == script.gba || object == script.loaded ? gba_of(script, object == script.loaded) : nullptr;
}

void add_registers(lua_State* L) {
  Script& script = Script::of(L);
  const auto add_object = [&](const char* name) {
    const void* const object = script.lua.lua_newuserdatauv(L, 1, 0);
    script.lua.lua_setfield(L, -2, name);
    return object;
  };
  script.gba = add_object("gba");
  script.loaded = add_object("loaded");
  add_object("cpu");
  script.lua.lua_pushvalue(L, -1);
  script.lua.lua_pushcclosure(L, connect_slow_paths, 1);
  script.lua.lua_setfield(L, -2, "connect");
}

}  // namespace jackin
