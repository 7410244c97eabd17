// What a launch notes in the log for `jackin doctor --survey`. src/player/install/survey/launch.ts reads it.
#pragma once

#include <cstdint>
#include <string_view>

namespace jackin {

// Whether the player has asked for all of it. Otherwise only what the mods' own hooks come across is noted.
bool is_surveying();

// Each way of opening each archive is logged once. Other files are passed over.
void note_archive_open(std::wstring_view name, uint32_t access, uint32_t disposition);

// `extent` is the size of the block that the memory lies in, from there on.
void note_game_memory(uint32_t game, const uint8_t* memory, size_t extent);

// Just before a load: whether the game before it had been seen to be left.
void note_earlier_game(bool was_left);

}  // namespace jackin
