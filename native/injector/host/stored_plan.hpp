#pragma once

#include <optional>

#include "generated/protocol.hpp"

namespace jackin {

// The file in the cache where the host stores this game's plan.
std::string stored_plan_name();

// Where the exe's first section lies, which a stored launch may rest on.
int64_t code_address();

// The last launch of this profile, or else of the one in use, if nothing that it rests on has changed.
std::optional<protocol::StoredLaunch> load_stored_launch(const std::optional<std::string>& profile = {});

}  // namespace jackin
