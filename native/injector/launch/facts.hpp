#pragma once

#include "injector/host/value.hpp"

namespace jackin {

// Whether the disk is as a run found it. src/files/facts.ts defines the facts.
bool facts_hold(const Value& facts);

}  // namespace jackin
