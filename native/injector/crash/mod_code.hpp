#pragma once

#include <cstdint>
#include <string_view>

namespace jackin {

// The mod whose DLL holds the address, or nothing. It takes no lock.
std::string_view mod_at(uintptr_t address);

}  // namespace jackin
