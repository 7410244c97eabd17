// The game's own functions that jackin hooks, found by their first bytes.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace jackin {

// Finds them now, before a mod patches the bytes that they are known by.
void locate_game_functions();
// Says whether the two for sound are found, without hooking them.
void log_game_functions();

// Loads these, by bare file name and in order, after the game's own.
bool load_packs_with_game(std::vector<std::wstring> names);
bool load_banks_with_game(std::vector<std::string> names);

using OnGameLoad = void (*)(uint32_t game, void* state);
// After any that were given before.
void call_on_game_load(std::vector<OnGameLoad> callbacks);
// For jackin's own use. `after` runs before the mods' callbacks.
void around_game_load(void (*before)(), void (*after)(uint32_t game));
// As the game's pointers give it now, or null. Only for use once a game has been loaded.
void* gba_state();

}  // namespace jackin
