#pragma once

#include "injector/chumod_dusk/native_mod.hpp"

namespace jackin {

// Starts the mods, each after those that it depends on, and keeps them until the game exits.
void run_until_exit(std::vector<NativeMod*> mods);

// Throws a Failure. A mod that asks for its own reload gets it a moment later, on another thread.
void reload_native_mod(std::string_view name, const NativeMod& asker);

void announce_started(const NativeMod& mod, const std::string& about);
void reload_soon(NativeMod& mod);

}  // namespace jackin
