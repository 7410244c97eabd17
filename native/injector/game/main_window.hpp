// The game's window. A game may make it anew at any time, or have two for a while.
#pragma once

#include <windows.h>

namespace jackin {

// Call on the window's own thread. Once no such window is left, the next that looks like one takes its place.
void adopt_game_window(HWND window);
bool is_game_window(HWND window);

// Adopts the first window made from now on that is shown and looks like a game's: helper windows, dialogs and
// small splash screens do not. Then calls `found`, on that window's thread.
void await_main_window(void (*found)(HWND));

// In the order in which they hear of a message.
enum class Listener { kGameInput, kOverlay, kCapture };

// `hear` says whether it took the message, which those after it and the game then do not get.
void listen_to_game_window(Listener listener, bool (*hear)(HWND, UINT message, WPARAM, LPARAM));

// Call on the window's own thread. A window that is still hidden comes forward when it is shown.
void bring_to_front(HWND window);

}  // namespace jackin
