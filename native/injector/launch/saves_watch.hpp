// Whether the player's saves need a backup before a launch. The host decides and copies; this only spares it
// a start.
#pragma once

#include "generated/protocol.hpp"

namespace jackin {

// Where they are not, notes that these mods are played, so that the next launch can tell a change of mods.
bool are_saves_due(const protocol::PlayedMods& played);

// For a warm launch. A failure is logged, and stops no mod.
std::vector<std::string> back_up_saves(const protocol::PlayedMods& played);

}  // namespace jackin
