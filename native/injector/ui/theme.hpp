#pragma once

#include <imgui.h>

#include <string_view>

#include "injector/ui/fonts.hpp"

namespace jackin {

namespace colour {
inline constexpr ImU32 kBackground = IM_COL32(13, 18, 32, 255);
inline constexpr ImU32 kPanel = IM_COL32(22, 30, 50, 255);
inline constexpr ImU32 kRaised = IM_COL32(38, 51, 82, 255);
inline constexpr ImU32 kHovered = IM_COL32(52, 69, 108, 255);
inline constexpr ImU32 kText = IM_COL32(232, 238, 250, 255);
inline constexpr ImU32 kMuted = IM_COL32(150, 164, 192, 255);
inline constexpr ImU32 kAccent = IM_COL32(72, 196, 255, 255);
inline constexpr ImU32 kWarning = IM_COL32(255, 198, 88, 255);
inline constexpr ImU32 kError = IM_COL32(255, 122, 122, 255);

constexpr ImU32 faded(ImU32 solid, ImU32 alpha) {
  return (solid & ~IM_COL32_A_MASK) | alpha << IM_COL32_A_SHIFT;
}
}  // namespace colour

inline constexpr ImGuiWindowFlags kPane =
    ImGuiWindowFlags_NavFlattened | ImGuiWindowFlags_AlwaysUseWindowPadding;

void apply_theme(float scale);
// A length at the current scale.
float px(float units);

// All text goes through these, so that a mod's "%" or "##" stays text.
void paragraph(std::string_view text, Font which = Font::kBody, ImU32 ink = colour::kText, float right = 0);
// One line, cut with an ellipsis at `right`.
void draw_line(ImVec2 at, float right, std::string_view text, Font which, ImU32 ink);
// Returns its left edge.
float draw_badge(ImVec2 right_centre, std::string_view text, ImU32 ink);
void draw_tick_box(ImVec2 at, float size, bool ticked);
// A tinted box with a heading.
void callout(std::string_view heading, std::string_view text, ImU32 ink);
// At the width that is left in this window.
float callout_height(std::string_view heading, std::string_view text);

// Gives the last item the keyboard's and the controller's focus.
void focus_item();
// Whether Enter was pressed on the last item.
bool entered();
// These also answer to Enter, and grow to fit their label.
bool button(const std::string& label, float least_width = 0);
bool primary_button(const std::string& label, float least_width);

// A button whose room is set aside before it is drawn, as in a footer.
struct Button {
  std::string label;
  float least_width;
  bool is_primary = false;

  float width() const;
  bool draw() const;
};

inline bool pressed(int virtual_key) { return ImGui::IsKeyPressed(virtual_key, false); }

}  // namespace jackin
