// Two mods whose hooks get in each other's way, which only the running game can show. Any thread may call.
#pragma once

#include <string>

namespace jackin {

// What the player is to call that mod, in place of its name.
void note_title(const std::string& mod, const std::string& title);

// Tells the log once of each place, and the player once of each two mods. An empty name stands for a DLL
// that hooks by itself.
void report_hook_conflict(const std::string& mod, const std::string& skipped, const void* place);

}  // namespace jackin
