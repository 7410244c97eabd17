// The Battle Network game that is loaded, and its memory. Any thread may ask.
#pragma once

#include <cstddef>
#include <cstdint>

namespace jackin {

inline constexpr int32_t kNoGame = -1;

// Hooks the game's loading, without which no game ever counts as loaded.
void follow_game_loads();

struct GbaPlace {
  int32_t game = kNoGame;
  uint32_t loads = 0;
  // Where its memory lies, and how far that goes.
  uintptr_t base = 0;
  size_t extent = 0;
};

GbaPlace gba_place();
int32_t loaded_game();
uint32_t game_load_count();

// Whether the bytes all lie in one of protocol::kGbaRegions.
bool is_in_gba_regions(uint32_t address, uint32_t size);

// False while no game is loaded, and for bytes that do not all lie in one of the regions.
bool read_gba(uint32_t address, void* into, uint32_t size);
bool write_gba(uint32_t address, const void* from, uint32_t size);

// Copies the ranges of protocol::kGbaCopied end to end, and skips the bytes at which the game has no memory.
// False while no game is loaded. Only one thread at a time may call it.
bool copy_gba_frame(char* into);

}  // namespace jackin
