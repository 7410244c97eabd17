// The notice over the game. Without news, nothing is started or hooked.
#pragma once

#include "generated/protocol.hpp"
#include "injector/base/win32.hpp"

namespace jackin {

// Before the game has its window.
void add_news(std::vector<std::string> lines);
void note_titles(const protocol::Lineup& lineup);
// Shows what was added, once that window is on the screen. `overlay_key` is empty where there is no overlay.
void announce_news(HWND window, std::string overlay_key);

// Marks a mod as failed, and tells the player. Any thread may call, at any time.
void tell_of_failure(const std::string& mod, std::string_view cause);

}  // namespace jackin
