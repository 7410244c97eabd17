#pragma once

#include <windows.h>

namespace jackin {

// Calls `found` once, on the window's own thread, with the first window made from now on that is shown and
// looks like a game's: helper windows, dialogs and small splash screens do not.
void await_main_window(void (*found)(HWND));

// Call on the window's own thread. A window that is still hidden comes forward when it is shown.
void bring_to_front(HWND window);

}  // namespace jackin
