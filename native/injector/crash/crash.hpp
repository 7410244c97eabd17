// Reports of crashes that nothing handled, naming the mod at fault.
#pragma once

#include <windows.h>

#include <string>

namespace jackin {

// Call once a mod's own code is about to run. Further calls do nothing.
void watch_for_crashes();

// Which mod a DLL belongs to, by its name in the mod list.
void note_mod_code(HMODULE module, const std::string& mod);
void forget_mod_code(HMODULE module);

}  // namespace jackin
