#pragma once

#include "injector/host/value.hpp"

namespace jackin {

// Whether the disk is as a run found it. src/base/files/facts.ts defines the facts.
bool facts_hold(const Value& facts);

// The name and stamp of each plain file in a folder, or none where a listing cannot vouch for them.
Value stamps_in(const std::wstring& folder);

}  // namespace jackin
