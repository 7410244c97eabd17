#include "injector/ui/setting_editor.hpp"

#include <imgui_internal.h>

#include <algorithm>

#include "injector/ui/setting_numbers.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

void edit_choice(Setting& setting) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float right = at.x + ImGui::CalcItemWidth() - ImGui::GetFrameHeight();
  if (ImGui::BeginCombo("##value", "")) {
    for (const std::string& choice : setting.choices) {
      ImGui::PushID(&choice);
      const ImVec2 row = ImGui::GetCursorScreenPos();
      if (ImGui::Selectable("", choice == setting.value)) setting.value = choice;
      if (choice == setting.value) ImGui::SetItemDefaultFocus();
      draw_line(row, right, choice, Font::kBody, colour::kText);
      ImGui::PopID();
    }
    ImGui::EndCombo();
  }
  draw_line({at.x + px(14), at.y + px(9)}, right, setting.value, Font::kBody, colour::kText);
}

int grow_text(ImGuiInputTextCallbackData* field) {
  std::string& text = *static_cast<std::string*>(field->UserData);
  text.resize(field->BufTextLen);
  field->Buf = text.data();
  return 0;
}

// Says whether this frame changed the text.
bool edit_text(std::string& text, ImGuiInputTextFlags flags = 0) {
  return ImGui::InputText("##value", text.data(), text.capacity() + 1,
                          flags | ImGuiInputTextFlags_CallbackResize, grow_text, &text);
}

void draw_step_buttons(Setting& setting) {
  const ImGuiStyle& style = ImGui::GetStyle();
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {style.FramePadding.y, style.FramePadding.y});
  ImGui::PushButtonRepeat(true);
  for (const int direction : {-1, 1}) {
    ImGui::SameLine(0, style.ItemInnerSpacing.x);
    if (button(direction < 0 ? "-" : "+", ImGui::GetFrameHeight()))
      setting.value = stepped_number(setting, direction);
  }
  ImGui::PopButtonRepeat();
  ImGui::PopStyleVar();
}

// The setting follows each key, so it does not matter how the field is left. Returns whether the field shows
// something else than the setting holds.
bool edit_number(Setting& setting) {
  ImGui::SetNextItemWidth(ImGui::CalcItemWidth() -
                          2 * (ImGui::GetFrameHeight() + ImGui::GetStyle().ItemInnerSpacing.x));
  std::string text = setting.value;
  const bool is_changed = edit_text(text, ImGuiInputTextFlags_AutoSelectAll);
  const ImGuiInputTextState* const field = ImGui::GetInputTextState(ImGui::GetItemID());
  if (is_changed && field) setting.value = typed_number(setting, text).value_or(field->InitialTextA.Data);
  const bool differs = ImGui::IsItemActive() && text != setting.value;
  draw_step_buttons(setting);
  return differs;
}

std::string as_words(std::string name) {
  std::ranges::replace(name, '_', ' ');
  if (!name.empty() && name[0] >= 'a' && name[0] <= 'z') name[0] += 'A' - 'a';
  return name;
}

}  // namespace

void edit_setting(Setting& setting) {
  ImGui::PushID(&setting);
  const float editor_width = px(230), left = ImGui::GetCursorPosX();
  const float label_width = ImGui::GetContentRegionAvail().x - editor_width;
  const ImVec2 at = ImGui::GetCursorScreenPos();
  float label_right = at.x + label_width - px(8);
  ImGui::SetCursorPosX(left + label_width);
  ImGui::SetNextItemWidth(editor_width);
  const std::string before = setting.value;
  if (!setting.choices.empty()) {
    edit_choice(setting);
  } else if (setting.type == protocol::SettingType::kBoolean) {
    bool on = setting.value == "true";
    if (ImGui::Checkbox("##value", &on)) setting.value = on ? "true" : "false";
  } else if (setting.type == protocol::SettingType::kText) {
    edit_text(setting.value);
  } else if (edit_number(setting)) {
    label_right = draw_badge({label_right, at.y + ImGui::GetFrameHeight() / 2},
                             tr("Counts as {value}", {{"value", setting.value}}), colour::kWarning);
  }
  draw_line({at.x, at.y + px(9)}, label_right, as_words(setting.name), Font::kBody, colour::kText);
  setting.is_edited |= setting.value != before;
  if (!setting.description.empty()) paragraph(setting.description, Font::kSmall, colour::kMuted);
  ImGui::PopID();
}

}  // namespace jackin
