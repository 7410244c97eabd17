// The game's side of lua-lib/hooks/layer.lua, which says what each function does. A Lua error skips
// destructors, so none of them holds a lock while it calls Lua, and only running out of memory can make one
// leak.
#pragma once

#include "injector/lua_hooks/script.hpp"

namespace jackin {

void push_layer(lua_State* L);

// Each adds its part to the table on top of the stack.
void add_registers(lua_State* L);
void add_hooking(lua_State* L);

// The state that the layer's `gba` or `loaded` at this index stands for. Null for any other value, and where
// there is none.
GbaUse* gba_at(lua_State* L, int index);
GbaUse* gba_of(Script& script, bool is_loaded);

// The number of a general register, such as 3 for "rbx".
std::optional<size_t> register_named(std::string_view name);

inline void add_functions(lua_State* L, std::initializer_list<luaL_Reg> functions) {
  const LuaApi& lua = Script::of(L).lua;
  for (const auto& [name, function] : functions) {
    lua.lua_pushcclosure(L, function, 0);
    lua.lua_setfield(L, -2, name);
  }
}

}  // namespace jackin
