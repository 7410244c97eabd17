#pragma once

#include <optional>

#include "generated/protocol.hpp"

namespace jackin {

// The name after the launch option --jackin-profile.
std::optional<std::string> asked_profile();

// This profile, or else the one in use, unless the player's choices have changed since the index was written.
std::optional<protocol::IndexedProfile> find_profile(const std::optional<std::string>& name);

}  // namespace jackin
