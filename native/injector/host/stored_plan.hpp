#pragma once

#include <optional>

#include "injector/host/value.hpp"

namespace jackin {

// The file in the cache where the host stores this game's plan.
std::string stored_plan_name();

// The last launch's plan, if nothing that it rests on has changed.
std::optional<Value> load_stored_plan();

}  // namespace jackin
