#pragma once

#include <windows.h>

namespace jackin {

// Checks the stored plan on another thread, and starts the host if it will be needed, so that both overlap
// the game's own start. Nothing is changed or shown before load_mods. Safe under the loader lock.
void prepare_mods();

// Runs the mods and applies their plan. Whatever goes wrong is logged, and the game goes on.
void load_mods() noexcept;

// Call with the game's window, once it is made.
void attach_to_window(HWND window) noexcept;

// Whether the config may hold stage0_commands; only the host can tell for sure.
bool may_have_stage0_commands();
void run_stage0_commands() noexcept;

}  // namespace jackin
