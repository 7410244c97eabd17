// The game's own code: loading one of the collection's games, and a function for mods to patch.
#include <list>

#include "test-game/code.hpp"
#include "test-game/record.hpp"
#include "test-game/step.hpp"

namespace test_game {

Emulator* current_emulator = nullptr;

/// Each load makes a new emulator and state, so a pointer kept from an earlier load shows the wrong marker.
void load_game_body(std::uint32_t game) {
  static std::list<GbaState> states;
  static std::list<Emulator> emulators;
  current_emulator = &emulators.emplace_back();
  current_emulator->state = &states.emplace_back(GbaState{.marker = 7000 + game});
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
