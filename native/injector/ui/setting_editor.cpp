#include "injector/ui/setting_editor.hpp"

#include <algorithm>
#include <charconv>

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

template <class Number>
void edit_number(Setting& setting, ImGuiDataType type, Number step, const char* format) {
  Number number{};
  std::from_chars(setting.value.data(), setting.value.data() + setting.value.size(), number);
  if (!ImGui::InputScalar("##value", type, &number, &step, nullptr, format)) return;
  if (number < setting.min) number = static_cast<Number>(setting.min);
  if (number > setting.max) number = static_cast<Number>(setting.max);
  char digits[32];
  // Fewer digits than a double has, so that steps of 0.1 stay tidy.
  if constexpr (std::is_integral_v<Number>)
    setting.value.assign(digits, std::to_chars(digits, std::end(digits), number).ptr);
  else
    setting.value.assign(digits,
                         std::to_chars(digits, std::end(digits), number, std::chars_format::general, 12).ptr);
}

void edit_text(Setting& setting) {
  std::string buffer = setting.value + std::string(256, '\0');
  if (ImGui::InputText("##value", buffer.data(), buffer.size())) setting.value = buffer.c_str();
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
  draw_line({at.x, at.y + px(9)}, at.x + label_width - px(8), as_words(setting.name), Font::kBody,
            colour::kText);
  ImGui::SetCursorPosX(left + label_width);
  ImGui::SetNextItemWidth(editor_width);
  const std::string before = setting.value;
  if (!setting.choices.empty()) {
    edit_choice(setting);
  } else if (setting.type == "boolean") {
    bool on = setting.value == "true";
    if (ImGui::Checkbox("##value", &on)) setting.value = on ? "true" : "false";
  } else if (setting.type == "integer") {
    edit_number<int64_t>(setting, ImGuiDataType_S64, 1, nullptr);
  } else if (setting.type == "float") {
    edit_number(setting, ImGuiDataType_Double, 0.1, "%.12g");
  } else {
    edit_text(setting);
  }
  setting.is_edited |= setting.value != before;
  if (!setting.description.empty()) paragraph(setting.description, Font::kSmall, colour::kMuted);
  ImGui::PopID();
}

}  // namespace jackin
