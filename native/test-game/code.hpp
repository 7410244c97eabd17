// The functions that the loader and mods find by their bytes. Each calls a body written in C++.
#pragma once

#include <cstddef>
#include <cstdint>

namespace test_game {

inline constexpr std::size_t link_register = 14;

struct GbaState {
  /// Sixteen, and two words of flags. When a game has loaded, r0 holds a marker.
  std::uint32_t registers[18]{};
  std::uint8_t* memory = nullptr;
};

struct Emulator {
  std::byte other_fields[0x3F8];
  GbaState* state;
};

extern "C" {

int load_file_package(void* self, const wchar_t* name, std::uint32_t* id);
int load_file_package_body(void* self, const wchar_t* name, std::uint32_t* id);

int load_bank(const char* name, std::uint32_t* id);
int load_bank_body(const char* name, std::uint32_t* id);

void load_game(std::uint32_t game);
void load_game_body(std::uint32_t game);
extern Emulator* current_emulator;

/// Returns 100 until a mod patches it.
int hit_points();
}

/// Frees the GBA's memory and, as a careless game would, leaves the pointers to it as they are.
void leave_game();
/// One frame of the loaded game, if there is one: it counts the frames, and wears down the enemy. Gives
/// that count.
std::uint32_t run_gba_frame();

}  // namespace test_game
