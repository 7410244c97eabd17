#include "injector/ui/theme.hpp"

#include <imgui_internal.h>
#include <windows.h>

#include <algorithm>
#include <cmath>

#include "injector/ui/line_breaks.hpp"

namespace jackin {

namespace {

constexpr float kCalloutMargin = 12;

float current_scale = 1;

ImVec2 measure(std::string_view text, Font which, float wrap_width = 0) {
  return font(which)->CalcTextSizeA(font(which)->FontSize, FLT_MAX, wrap_width, text.data(),
                                    text.data() + text.size());
}

void draw_text(ImVec2 at, std::string_view text, Font which, ImU32 ink, float wrap_width = 0) {
  ImGui::GetWindowDrawList()->AddText(font(which), font(which)->FontSize, at, ink, text.data(),
                                      text.data() + text.size(), wrap_width);
}

// A pixel is kept back, so that ImGui finds nothing more to break.
std::string wrapped(std::string_view text, Font which, float width) {
  return with_line_breaks(text, width - 1, [&](std::string_view part) { return measure(part, which).x; });
}

float fitting_width(const std::string& label, float least_width) {
  return std::max(least_width,
                  ImGui::CalcTextSize(label.c_str(), nullptr, true).x + 2 * ImGui::GetStyle().FramePadding.x);
}

}  // namespace

float px(float units) { return std::round(units * current_scale); }

void apply_theme(float scale) {
  using namespace colour;
  current_scale = scale;
  ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
  style.WindowPadding = {20, 16};
  style.FramePadding = {14, 9};
  style.ItemSpacing = {12, 10};
  style.WindowRounding = style.ChildRounding = style.PopupRounding = 10;
  style.FrameRounding = style.TabRounding = 6;
  style.WindowBorderSize = style.ChildBorderSize = 0;
  style.ScrollbarSize = 12;
  style.ScaleAllSizes(scale);

  const auto paint = [&](ImU32 value, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(value);
  };
  paint(kBackground, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
  paint(kPanel, {ImGuiCol_ChildBg, ImGuiCol_Tab, ImGuiCol_TabUnfocused});
  paint(kRaised, {ImGuiCol_Button, ImGuiCol_FrameBg, ImGuiCol_Header, ImGuiCol_Separator, ImGuiCol_Border});
  paint(kHovered,
        {ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive, ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive,
         ImGuiCol_HeaderHovered, ImGuiCol_HeaderActive, ImGuiCol_ScrollbarGrab, ImGuiCol_TabHovered,
         ImGuiCol_TabActive, ImGuiCol_TabUnfocusedActive});
  paint(kAccent, {ImGuiCol_CheckMark, ImGuiCol_NavHighlight, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
  paint(kText, {ImGuiCol_Text});
  paint(kMuted, {ImGuiCol_TextDisabled});
  paint(0, {ImGuiCol_ScrollbarBg});
}

void paragraph(std::string_view text, Font which, ImU32 ink, float right) {
  ImGui::PushFont(font(which));
  ImGui::PushStyleColor(ImGuiCol_Text, ink);
  ImGui::PushTextWrapPos(right);
  const float width = right > 0 ? right - ImGui::GetCursorPosX() : ImGui::GetContentRegionAvail().x;
  const std::string lines = wrapped(text, which, width);
  ImGui::TextUnformatted(lines.data(), lines.data() + lines.size());
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
  ImGui::PopFont();
}

void draw_line(ImVec2 at, float right, std::string_view text, Font which, ImU32 ink) {
  if (at.x + measure(text, which).x <= right) return draw_text(at, text, which, ink);
  const char* cut = text.data();
  font(which)->CalcTextSizeA(font(which)->FontSize, right - at.x - measure("…", which).x, 0, text.data(),
                             text.data() + text.size(), &cut);
  draw_text(at, std::string(text.data(), cut) + "…", which, ink);
}

float draw_badge(ImVec2 right_centre, std::string_view text, ImU32 ink) {
  const ImVec2 size = measure(text, Font::kSmall);
  const ImVec2 corner{right_centre.x - size.x - px(18), right_centre.y - size.y / 2 - px(3)};
  ImGui::GetWindowDrawList()->AddRectFilled(corner, {right_centre.x, corner.y + size.y + px(6)},
                                            colour::faded(ink, 40), px(11));
  draw_text({corner.x + px(9), corner.y + px(3)}, text, Font::kSmall, ink);
  return corner.x;
}

void draw_tick_box(ImVec2 at, float size, bool ticked) {
  ImDrawList* const list = ImGui::GetWindowDrawList();
  const ImVec2 end{at.x + size, at.y + size};
  if (!ticked) return list->AddRect(at, end, colour::kMuted, px(5), 0, px(2));
  list->AddRectFilled(at, end, colour::kAccent, px(5));
  ImGui::RenderCheckMark(list, {at.x + size * 0.2f, at.y + size * 0.2f}, colour::kBackground, size * 0.6f);
}

float callout_height(std::string_view heading, std::string_view text) {
  const float inner = ImGui::GetContentRegionAvail().x - 2 * px(kCalloutMargin);
  const float heading_height =
      heading.empty() ? 0 : measure(wrapped(heading, Font::kStrong, inner), Font::kStrong, inner).y + px(4);
  return heading_height + measure(wrapped(text, Font::kBody, inner), Font::kBody, inner).y +
         2 * px(kCalloutMargin);
}

void callout(std::string_view heading, std::string_view text, ImU32 ink) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float width = ImGui::GetContentRegionAvail().x, margin = px(kCalloutMargin),
              inner = width - 2 * margin;
  const float height = callout_height(heading, text);
  const std::string lines = wrapped(text, Font::kBody, inner);
  const float text_top = at.y + height - margin - measure(lines, Font::kBody, inner).y;
  ImGui::GetWindowDrawList()->AddRectFilled(at, {at.x + width, at.y + height}, colour::faded(ink, 28), px(8));
  draw_text({at.x + margin, at.y + margin}, wrapped(heading, Font::kStrong, inner), Font::kStrong, ink,
            inner);
  draw_text({at.x + margin, text_top}, lines, Font::kBody, colour::kText, inner);
  ImGui::Dummy({width, height});
}

void focus_item() {
  ImGui::FocusWindow(ImGui::GetCurrentWindow());
  ImGui::SetFocusID(ImGui::GetItemID(), ImGui::GetCurrentWindow());
  ImGui::GetCurrentContext()->NavInitRequest = false;
  ImGui::GetCurrentContext()->NavDisableHighlight = false;
}

bool entered() { return ImGui::IsItemFocused() && ImGui::GetIO().NavVisible && pressed(VK_RETURN); }

bool button(const std::string& label, float least_width) {
  const float width = least_width > 0 ? fitting_width(label, least_width) : 0;
  return ImGui::Button(label.c_str(), {width, 0}) || entered();
}

bool primary_button(const std::string& label, float least_width) {
  ImGui::PushFont(font(Font::kStrong));
  ImGui::PushStyleColor(ImGuiCol_Text, colour::kBackground);
  ImGui::PushStyleColor(ImGuiCol_Button, colour::kAccent);
  ImGui::PushStyleColor(ImGuiCol_ButtonHovered, colour::kText);
  ImGui::PushStyleColor(ImGuiCol_ButtonActive, colour::kText);
  const bool clicked = button(label, least_width);
  ImGui::PopStyleColor(4);
  ImGui::PopFont();
  return clicked;
}

float Button::width() const {
  ImGui::PushFont(font(is_primary ? Font::kStrong : Font::kBody));
  const float fitting = fitting_width(label, least_width);
  ImGui::PopFont();
  return fitting;
}

bool Button::draw() const {
  return is_primary ? primary_button(label, least_width) : button(label, least_width);
}

}  // namespace jackin
