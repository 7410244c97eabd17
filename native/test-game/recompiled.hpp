// Functions in the style of the collection's recompiled GBA code. They and their slots are inventions.
#pragma once

#include "test-game/code.hpp"

namespace test_game {

/// Each returns the state's lr, by which its caller knows that it has come back.
using GbaFunction = std::uint32_t (*)(GbaState*);

extern "C" {
/// r0 += r1
std::uint32_t gba_add(GbaState*);
/// r0 = the byte at r0
std::uint32_t gba_load_byte(GbaState*);
/// r0 += r1 + 1000, through gba_add, where an r1 over 99 counts as 0. One for each of a game's two versions.
std::uint32_t gba_strike_0(GbaState*);
std::uint32_t gba_strike_1(GbaState*);
}

/// As a game that loads does. The slots lie in the order above, from 0x2B000.
void fill_slots(std::uint8_t* memory, std::uint32_t game);

}  // namespace test_game
