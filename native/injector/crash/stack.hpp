// Where a crashed thread was. Nothing here uses the heap or the loader's lock.
#pragma once

#include <windows.h>

#include <cstdint>
#include <span>

namespace jackin {

// The innermost frame first. Returns the part of `room` that it filled.
std::span<uintptr_t> walk_stack(const CONTEXT& context, std::span<uintptr_t> room);

// Null for an address in no exe or DLL.
HMODULE module_at(uintptr_t address);

}  // namespace jackin
