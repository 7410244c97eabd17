#include "injector/lua_hooks/layer.hpp"

#include "injector/base/guarded_copy.hpp"
#include "injector/game/find_in_code.hpp"
#include "injector/game/gba.hpp"
#include "injector/game/image.hpp"
#include "injector/game/memory.hpp"
#include "injector/host/mailbox.hpp"

namespace jackin {

namespace {

int push_copy(lua_State* L, const void* from, size_t size) {
  if (size > 0 && !is_readable(reinterpret_cast<uintptr_t>(from), size)) return 0;
  char* const copy = static_cast<char*>(Script::of(L).lua.lua_newuserdatauv(L, size, 0));
  return guarded_copy(copy, from, size) ? push_text(L, {copy, size}) : 0;
}

int push_flag(lua_State* L, bool flag) {
  Script::of(L).lua.lua_pushboolean(L, flag);
  return 1;
}

bool copy_whole(void* to, std::string_view bytes) {
  return bytes.empty() || (is_writable(reinterpret_cast<uintptr_t>(to), bytes.size()) &&
                           guarded_copy(to, bytes.data(), bytes.size()));
}

int push_list(lua_State* L, const auto& items, auto push_one) {
  const LuaApi& lua = Script::of(L).lua;
  lua.lua_createtable(L, static_cast<int>(items.size()), 0);
  for (lua_Integer position = 1; const auto& item : items) {
    push_one(L, item);
    lua.lua_rawseti(L, -2, position++);
  }
  return 1;
}

int read_memory(lua_State* L) {
  const GbaUse* const gba = gba_at(L, 1);
  const uint8_t* const from = gba ? gba->memory_at(integer_at(L, 2), integer_at(L, 3)) : nullptr;
  return from ? push_copy(L, from, integer_at(L, 3)) : 0;
}

int write_gba_memory(lua_State* L) {
  const GbaUse* const gba = gba_at(L, 1);
  const std::string_view bytes = text_at(L, 3);
  uint8_t* const to = gba ? gba->memory_at(integer_at(L, 2), bytes.size()) : nullptr;
  return push_flag(L, to && copy_whole(to, bytes));
}

int peek_process(lua_State* L) {
  return push_copy(L, reinterpret_cast<void*>(integer_at(L, 1)), integer_at(L, 2));
}

int poke_process(lua_State* L) {
  const uintptr_t address = integer_at(L, 1);
  const std::string_view bytes = text_at(L, 2);
  const std::span code = text_section();
  const auto code_start = reinterpret_cast<uintptr_t>(code.data());
  if (address < code_start + code.size() && address + bytes.size() > code_start) return push_flag(L, false);
  // All of the exe is writable only in a launch that ran the mods in a host. A mod must not tell the
  // difference.
  const size_t offset = address - reinterpret_cast<uintptr_t>(image_base());
  if (offset >= image_headers().OptionalHeader.SizeOfImage || !is_readable(address, bytes.size()))
    return push_flag(L, copy_whole(reinterpret_cast<void*>(address), bytes));
  write_memory(address, bytes);
  return push_flag(L, true);
}

int tell_game(lua_State* L) {
  const int32_t game = loaded_game();
  if (game == kNoGame) return 0;
  Script::of(L).lua.lua_pushinteger(L, game);
  return 1;
}

int scan_for_pattern(lua_State* L) {
  return push_list(L, find_in_code(text_at(L, 1), text_at(L, 2)), Script::of(L).lua.lua_pushinteger);
}

int read_mod_file(lua_State* L) {
  const auto bytes = Script::of(L).mod.read_file(std::string(text_at(L, 1)));
  return bytes ? push_text(L, *bytes) : 0;
}

int list_mod_folder(lua_State* L) {
  const auto names = Script::of(L).mod.list_folder(std::string(text_at(L, 1)));
  return names ? push_list(L, *names, push_text) : 0;
}

int log_line(lua_State* L) {
  Script::of(L).mod.log(text_at(L, 1));
  return 0;
}

int send_to_live(lua_State* L) {
  post_message(Script::of(L).mod.name, text_at(L, 1));
  return 0;
}

// Gives nil in place of no result, and keeps C++ exceptions from passing through Lua.
template <lua_CFunction body>
int for_lua(lua_State* L) {
  const LuaApi& lua = Script::of(L).lua;
  try {
    if (body(L) == 0) lua.lua_pushnil(L);
    return 1;
  } catch (const std::exception& error) {
    push_text(L, error.what());
  }
  return lua.lua_error(L);
}

}  // namespace

void push_layer(lua_State* L) {
  const LuaApi& lua = Script::of(L).lua;
  lua.lua_createtable(L, 0, 0);
  add_functions(L, {{"read", for_lua<read_memory>},
                    {"write", for_lua<write_gba_memory>},
                    {"peek", for_lua<peek_process>},
                    {"poke", for_lua<poke_process>},
                    {"game", for_lua<tell_game>},
                    {"scan", for_lua<scan_for_pattern>},
                    {"read_file", for_lua<read_mod_file>},
                    {"list_folder", for_lua<list_mod_folder>},
                    {"log", for_lua<log_line>},
                    {"send", for_lua<send_to_live>}});
  lua.lua_pushinteger(L, reinterpret_cast<lua_Integer>(text_section().data()));
  lua.lua_setfield(L, -2, "code_address");
  lua.lua_pushinteger(L, text_section().size());
  lua.lua_setfield(L, -2, "code_size");
  add_registers(L);
  add_hooking(L);
}

}  // namespace jackin
