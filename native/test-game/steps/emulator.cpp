// The game's own code: loading one of the collection's games, and a function for mods to patch.
#include <cstring>
#include <list>
#include <utility>

#include "test-game/code.hpp"
#include "test-game/record.hpp"
#include "test-game/step.hpp"

namespace test_game {

Emulator* current_emulator = nullptr;

namespace {

// The enemy's HP and its maximum lie where the GBA's Battle Network 6 has them. The count is an invention.
constexpr std::size_t work_ram = 0x2000000, frame_count = work_ram, enemy_hit_points = 0x203AAAC;
constexpr std::size_t fast_ram = 0x3000000, rom = 0x8000000, rom_size = 0x800000;

std::uint8_t* gba_memory;

std::uint8_t* new_gba_memory() {
  auto* const memory =
      static_cast<std::uint8_t*>(VirtualAlloc(nullptr, rom + rom_size, MEM_RESERVE, PAGE_NOACCESS));
  for (const auto& [start, size] : {std::pair<std::size_t, std::size_t>{0, 0x100000},
                                    {work_ram, 0x40000},
                                    {fast_ram, 0x8000},
                                    {rom, rom_size}})
    VirtualAlloc(memory + start, size, MEM_COMMIT, PAGE_READWRITE);
  *reinterpret_cast<std::uint16_t*>(memory + enemy_hit_points + 2) = 1000;
  std::memcpy(memory, "labels", 6);
  std::memcpy(memory + rom + 0xA0, "STAND-IN", 8);
  return memory;
}

}  // namespace

void leave_game() {
  if (gba_memory) VirtualFree(std::exchange(gba_memory, nullptr), 0, MEM_RELEASE);
}

std::uint32_t run_gba_frame() {
  if (!gba_memory) return 0;
  const std::uint32_t frames = ++*reinterpret_cast<std::uint32_t*>(gba_memory + frame_count);
  *reinterpret_cast<std::uint16_t*>(gba_memory + enemy_hit_points) =
      static_cast<std::uint16_t>(1000 - frames % 1000);
  return frames;
}

/// Each load makes a new emulator and state, so a pointer kept from an earlier load shows the wrong marker.
void load_game_body(std::uint32_t game) {
  static std::list<GbaState> states;
  static std::list<Emulator> emulators;
  leave_game();
  gba_memory = new_gba_memory();
  current_emulator = &emulators.emplace_back();
  current_emulator->state = &states.emplace_back(GbaState{.marker = 7000 + game, .memory = gba_memory});
}

namespace {

/// load-game NUMBER
void request_game(Arguments arguments) {
  load_game(std::stoul(arguments[0]));
  Event("load-game").number("marker", current_emulator->state->marker).write();
}

/// hit-points
void record_hit_points(Arguments) { Event("hit-points").number("value", hit_points()).write(); }

}  // namespace

Steps emulator_steps() { return {{L"load-game", 1, request_game}, {L"hit-points", 0, record_hit_points}}; }

}  // namespace test_game
