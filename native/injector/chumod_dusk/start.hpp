#pragma once

#include "injector/host/value.hpp"

namespace jackin {

// Starts the plan's native mods, each through the adapter for its ABI.
void start_native_mods(const Value::List& descriptions);

}  // namespace jackin
