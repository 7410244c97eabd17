// lua54.dll, loaded on first use.
#pragma once

#include <lua.hpp>

#include "injector/base/files.hpp"

namespace jackin {

struct LuaApi {
  HMODULE module = load();

#define JACKIN_LUA(name) decltype(&::name) name = find<decltype(&::name)>(#name)
  JACKIN_LUA(luaL_loadbufferx);
  JACKIN_LUA(luaL_newstate);
  JACKIN_LUA(luaL_openlibs);
  JACKIN_LUA(luaL_ref);
  JACKIN_LUA(lua_callk);
  JACKIN_LUA(lua_checkstack);
  JACKIN_LUA(lua_createtable);
  JACKIN_LUA(lua_error);
  JACKIN_LUA(lua_getfield);
  JACKIN_LUA(lua_getinfo);
  JACKIN_LUA(lua_gettop);
  JACKIN_LUA(lua_isinteger);
  JACKIN_LUA(lua_newstate);
  JACKIN_LUA(lua_newthread);
  JACKIN_LUA(lua_newuserdatauv);
  JACKIN_LUA(lua_pcallk);
  JACKIN_LUA(lua_pushboolean);
  JACKIN_LUA(lua_pushcclosure);
  JACKIN_LUA(lua_pushfstring);
  JACKIN_LUA(lua_pushinteger);
  JACKIN_LUA(lua_pushlightuserdata);
  JACKIN_LUA(lua_pushlstring);
  JACKIN_LUA(lua_pushnil);
  JACKIN_LUA(lua_pushvalue);
  JACKIN_LUA(lua_rawget);
  JACKIN_LUA(lua_rawgeti);
  JACKIN_LUA(lua_rawseti);
  JACKIN_LUA(lua_rotate);
  JACKIN_LUA(lua_setfield);
  JACKIN_LUA(lua_sethook);
  JACKIN_LUA(lua_setmetatable);
  JACKIN_LUA(lua_settop);
  JACKIN_LUA(lua_toboolean);
  JACKIN_LUA(lua_tointegerx);
  JACKIN_LUA(lua_tolstring);
  JACKIN_LUA(lua_touserdata);
  JACKIN_LUA(lua_type);
  JACKIN_LUA(lua_typename);
  JACKIN_LUA(lua_xmove);
#undef JACKIN_LUA

 private:
  static HMODULE load() {
    const HMODULE loaded = LoadLibraryW(system_path(game_folder() + L"\\lua54.dll").c_str());
    if (!loaded)
      throw Failure("cannot load lua54.dll: " + describe_refusal(GetLastError(), "install jackin again"));
    return loaded;
  }

  template <class Function>
  Function find(const std::string& name) const {
    if (const auto function = find_export<Function>(module, name.c_str())) return function;
    throw Failure("lua54.dll lacks " + name + "; install jackin again");
  }
};

}  // namespace jackin
