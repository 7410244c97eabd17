#pragma once

#include <functional>
#include <vector>

#include "injector/base/lua_api.hpp"
#include "injector/game/functions.hpp"
#include "injector/host/wire.hpp"

namespace jackin {

// The real lua_State that one mod's DLLs get. lua-lib/bridge ties it to the mod's state in the host; this
// class only carries their packets. Never destroyed, because a DLL may keep the state.
class DllState {
 public:
  using Send = std::function<std::string(const std::string& packet)>;

  // Each of the chunks is run with the table of native functions.
  DllState(std::string mod, const protocol::Entries<std::string>& chunks, Send send);

  std::string handle(const std::string& packet);
  const std::vector<OnGameLoad>& on_game_load() const { return on_game_load_; }

 private:
  template <int (DllState::*method)(lua_State*)>
  static int guarded(lua_State* L);

  int send(lua_State* L);
  int print(lua_State* L);
  int new_userdata(lua_State* L);
  int load_function(lua_State* L);
  int init_mod_dll(lua_State* L);

  // The arguments are a path, an export's name, a payload and the DLL's imports.
  void* load_export(lua_State* L);
  std::string string_at(lua_State* L, int index) const;
  void push(lua_State* L, std::string_view bytes) const;

  const LuaApi& lua_ = immortal<LuaApi>();
  std::string mod_;
  Send send_;
  // The coroutine that is waiting for the host, or the main one.
  lua_State* current_;
  std::vector<OnGameLoad> on_game_load_;
};

}  // namespace jackin
