// What the player presses in the game's window. It is only watched, but for clicks on the HUD's controls
// and what a mod captures.
#pragma once

#include "include/jackin/game.h"
#include "injector/ui/captured_input.hpp"

namespace jackin {

void watch_game_input();
JackinInput read_game_input();
// Call at every frame. Nothing is hooked for this until there is something to keep.
void keep_from_game(const Controls& controls);

}  // namespace jackin
