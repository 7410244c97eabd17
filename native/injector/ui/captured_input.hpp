// The keys and buttons that live mods keep from the game. Any thread may call.
#pragma once

#include <windows.h>

#include <bitset>

namespace jackin {

// As src/game/running/input.ts numbers them: a key by its virtual-key code, then a controller's buttons by
// their bits. All of them together stand for all input, the sticks and the mouse's movement included.
inline constexpr size_t kFirstButton = 256;
using Controls = std::bitset<kFirstButton + 16>;

// Call at every frame. They go back to the game once the calls stop, so that a hung host cannot trap anyone.
void capture_controls(const Controls& controls);
Controls captured_controls();

// The virtual-key code of the key that DirectInput numbers so.
size_t key_at(size_t scan_code);

// Whether a window's message tells of a captured key or button going down.
bool is_captured_message(HWND, UINT message, WPARAM w, LPARAM l);

}  // namespace jackin
