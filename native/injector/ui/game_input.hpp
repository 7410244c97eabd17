// What the player presses in the game's window. It is only watched, but for clicks on the HUD's controls.
#pragma once

#include <windows.h>

#include "include/jackin/game.h"

namespace jackin {

// Watching starts once both of these have been called, in either order.
void set_game_window(HWND window);
void watch_game_input();

// Null until the game has made it.
HWND game_window();

JackinInput read_game_input();

}  // namespace jackin
