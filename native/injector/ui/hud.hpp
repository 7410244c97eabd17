// What mods show over the game: a list of items each, which stands until it is replaced. Any thread may call.
#pragma once

#include <imgui.h>
#include <windows.h>

#include <memory>
#include <string>
#include <vector>

#include "include/jackin/hud.h"

namespace jackin {

// The text is owned here, and the item's own pointer is not used.
struct HudItem : JackinHudItem {
  std::string owned_text;
};

struct HudLayer {
  // Any address that stands for the mod.
  const void* owner;
  std::string mod;
  std::vector<HudItem> items;
};
using HudLayers = std::vector<std::shared_ptr<const HudLayer>>;

// A control where it was last drawn, in fractions of the window.
struct HudControl {
  const void* owner;
  uint32_t number;
  ImVec2 corner, across, down;
};

// Layers lie in the order in which their owners first showed one.
void show_on_hud(HudLayer layer);
void remove_from_hud(const void* owner);
JackinHudPointer take_hud_pointer(const void* owner);

// For the thread that draws: the layers that are not empty, and afterwards where their controls went.
HudLayers hud_layers();
void place_hud_controls(std::vector<HudControl> controls);

// For the window's thread: a move or a click of the left button, and whether a control took it.
bool point_at_hud(UINT message, bool is_button_down, ImVec2 fraction_of_window);

// Pixels for each of the HUD's units.
float hud_scale(ImVec2 picture);

}  // namespace jackin
