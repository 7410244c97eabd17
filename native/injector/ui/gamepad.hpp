#pragma once

#include <windows.h>
#include <xinput.h>

namespace jackin {

// Every XInput controller as one. Never blocked by the overlay.
XINPUT_GAMEPAD read_gamepads();

// True on a thread that is inside read_gamepads.
bool is_reading_gamepads();

}  // namespace jackin
