#pragma once

#include <cstdint>
#include <string_view>

namespace jackin {

// A class's primary vtable in the game's exe, from MSVC's RTTI, or 0. The name is plain ("ns::Enemy") or
// decorated (".?AVEnemy@ns@@").
uintptr_t find_vtable(std::string_view class_name);

}  // namespace jackin
