// What mods draw in the overlay: a tab each, and items in one shared menu.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace jackin {

enum class PanelPlace { kTab, kMenu };

// `owner` is any address that stands for the mod. Panels with one title share a tab.
void add_panel(const void* owner, PanelPlace place, std::string title, std::function<void()> draw);
// Returns once none of them is being drawn on another thread.
void remove_panels(const void* owner);

// Text that a panel shows, for which the overlay's fonts need glyphs.
void note_panel_text(std::string_view text);
// All of it, if there is more since the last call or `is_all_wanted`.
std::string panel_text(bool is_all_wanted);

std::vector<std::string> panel_titles();
void draw_panels(const std::string& title);
bool has_menu_items();
void draw_menu_items();

}  // namespace jackin
