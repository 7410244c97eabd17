#pragma once

#include "generated/protocol.hpp"

namespace jackin {

// Runs each mod's hooks.lua, and from then on its hooks. For x64 only. Call it after the mods' DLLs have
// started, since they look for their places in the code as it is.
void start_lua_hooks(protocol::LuaHooks hooks);

}  // namespace jackin
