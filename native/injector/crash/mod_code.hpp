#pragma once

#include <windows.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace jackin {

// Which mod a DLL belongs to, by its name in the mod list.
void note_mod_code(HMODULE module, const std::string& mod);
void forget_mod_code(HMODULE module);

// The mod whose DLL holds the address, or nothing. It takes no lock.
std::string_view mod_at(uintptr_t address);

}  // namespace jackin
