#include "injector/ui/language_page.hpp"

#include <imgui_internal.h>

#include "injector/base/log.hpp"
#include "injector/ui/mod_browser.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

std::string name_of(const Language& language) {
  return can_show(language) ? language.own_name : language.english_name;
}

}  // namespace

bool asks_for_language(const Input& input, float left) {
  const ImVec2 before = ImGui::GetCursorPos();
  ImGui::SetCursorPos({left, ImGui::GetStyle().WindowPadding.y + px(2)});
  ImGui::PushFont(font(Font::kSmall));
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {px(10), px(6)});
  // The arrows stay among the mods.
  ImGui::PushItemFlag(ImGuiItemFlags_NoNav, true);
  const bool is_clicked =
      button(tr("Language").append(input.uses_gamepad() ? "  L3" : "  F9").append("###language"));
  ImGui::PopItemFlag();
  ImGui::PopStyleVar();
  ImGui::PopFont();
  ImGui::SetCursorPos(before);
  return is_clicked || pressed(VK_F9) || input.pad_pressed(XINPUT_GAMEPAD_LEFT_THUMB);
}

std::string LanguagePage::all_text() {
  std::string text;
  for (const Language& each : languages()) text += name_of(each);
  return text;
}

bool LanguagePage::draw_choice(const std::string& name, const std::string& code) {
  const bool is_current = code == language_choice();
  ImGui::PushID(code.c_str());
  const bool is_pressed = ImGui::Button("##choice", {px(520), px(50)}) || entered();
  ImGui::PopID();
  if (is_current && frames_to_focus_ > 0) focus_item();
  const ImVec2 at = ImGui::GetItemRectMin();
  draw_tick_box({at.x + px(14), at.y + px(14)}, px(22), is_current);
  draw_line({at.x + px(50), at.y + px(15)}, ImGui::GetItemRectMax().x, name, Font::kBody, colour::kText);
  return is_pressed && frames_to_focus_ == 0;
}

std::optional<std::string> LanguagePage::draw(const Input& input) {
  std::optional<std::string> picked;
  ImGui::BeginChild("languages", {0, -ImGui::GetFrameHeightWithSpacing()}, false, kPane);
  paragraph(tr("Language"), Font::kHeading);
  if (draw_choice(tr("As the system: {language}", {{"language", name_of(system_language())}}), ""))
    picked = "";
  for (const Language& each : languages()) {
    const std::string name = name_of(each);
    if (draw_choice(can_show(each) ? name : tr("{language} (its font is missing)", {{"language", name}}),
                    each.code))
      picked = each.code;
  }
  paragraph(tr("A model made the translations. The log and each mod's own text are not translated."),
            Font::kSmall, colour::kMuted);
  ImGui::EndChild();
  if (frames_to_focus_ > 0 && --frames_to_focus_ == 0) log("the languages are shown");

  const Button leave{tr_label("Back to mods"), px(170), true};
  begin_footer(input.uses_gamepad() ? tr("A: choose  •  B: back") : tr("Enter: choose  •  Esc: back"),
               {leave});
  is_left_ = leave.draw() || picked || pressed(VK_ESCAPE) || input.pad_pressed(XINPUT_GAMEPAD_B);
  return picked;
}

}  // namespace jackin
