#pragma once

#include "injector/host/value.hpp"

namespace jackin {

// Starts a host for the mods' live.lua in the background, and feeds it frames. The game's thread only copies
// the GBA's RAM and lands the mods' writes, and never waits. `plan` is for the host alone.
void start_live_lua(std::vector<std::string> mods, std::string plan);

}  // namespace jackin
