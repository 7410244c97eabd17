#include "widgets.hpp"

#include <ThirdParty/imgui/imgui.h>

#include <algorithm>

namespace modu_runtime {

namespace {

int pick_from(const std::vector<std::string>& choices, const std::string& current) {
  int chosen = -1;
  for (int at = 0; at < static_cast<int>(choices.size()); at++) {
    ImGui::PushID(at);
    if (ImGui::Selectable(literal(choices[at]).c_str(), choices[at] == current)) chosen = at;
    ImGui::PopID();
  }
  return chosen;
}

// "text_scale" gives "Text scale".
std::string label_of(const Field& field) {
  std::string label = field.key;
  std::replace(label.begin(), label.end(), '_', ' ');
  label[0] += 'A' - 'a';
  return label;
}

bool numbers_input(const char* label, const Field& field, Value& value) {
  const bool is_one = value.is(Value::Kind::kNumber);
  Value* const parts = is_one ? &value : value.items.data();
  const int count = is_one ? 1 : static_cast<int>(value.items.size());
  float numbers[4] = {};
  for (int at = 0; at < count; at++) numbers[at] = static_cast<float>(parts[at].number);
  const bool is_coarse =
      field.key == "position" || field.key == "size" || field.key == "rotation" || field.key == "velocity";
  const bool has_changed =
      field.widget == Field::Widget::kColor
          ? ImGui::ColorEdit4(label, numbers, ImGuiColorEditFlags_AlphaBar | ImGuiColorEditFlags_DisplayHex)
          : ImGui::DragScalarN(label, ImGuiDataType_Float, numbers, count, is_coarse ? 1 : 0.01f, nullptr,
                               nullptr, is_coarse ? "%.1f" : "%.2f");
  for (int at = 0; at < count; at++) parts[at] = Value::of(numbers[at]);
  return has_changed;
}

}  // namespace

// Dear ImGui draws nothing for a carriage return.
std::string literal(std::string text) {
  for (size_t at = 0; (at = text.find("##", at)) != text.npos;) text.insert(++at, "\r");
  // An id may follow.
  if (text.ends_with('#')) text += '\r';
  return text;
}

void error_text(const std::string& text) {
  ImGui::PushStyleColor(ImGuiCol_Text, ImVec4(1, 0.5f, 0.45f, 1));
  ImGui::TextWrapped("%s", text.c_str());
  ImGui::PopStyleColor();
}

bool text_input(const char* label, std::string& text, float lines) {
  const auto resize = [](ImGuiInputTextCallbackData* data) {
    std::string& grown = *static_cast<std::string*>(data->UserData);
    grown.resize(data->BufTextLen);
    data->Buf = grown.data();
    return 0;
  };
  if (lines > 1)
    return ImGui::InputTextMultiline(label, text.data(), text.capacity() + 1,
                                     {0, ImGui::GetTextLineHeight() * lines},
                                     ImGuiInputTextFlags_CallbackResize, resize, &text);
  return ImGui::InputText(label, text.data(), text.capacity() + 1, ImGuiInputTextFlags_CallbackResize, resize,
                          &text);
}

bool finished_text_input(const char* label, std::string& text) {
  // A field that is clicked next takes over ImGui's own copy, perhaps before this one is drawn again.
  static std::string typed;
  if (text_input(label, text)) typed = text;
  if (!ImGui::IsItemDeactivatedAfterEdit()) return false;
  text = typed;
  return true;
}

int choice_input(const char* label, const std::string& current, const std::vector<std::string>& choices) {
  if (!ImGui::BeginCombo(label, literal(current).c_str())) return -1;
  const int chosen = pick_from(choices, current);
  ImGui::EndCombo();
  return chosen;
}

int menu_button(const char* label, const std::vector<std::string>& choices) {
  ImGui::BeginDisabled(choices.empty());
  if (ImGui::Button(label)) ImGui::OpenPopup(label);
  ImGui::EndDisabled();
  if (!ImGui::BeginPopup(label)) return -1;
  const int chosen = pick_from(choices, "");
  ImGui::EndPopup();
  return chosen;
}

bool value_input(const Field& field, Value& value) {
  const std::string name = label_of(field);
  const char* const label = name.c_str();
  if (!field.choices.empty()) {
    const int chosen = choice_input(label, value.text, field.choices);
    if (chosen >= 0) value = Value::of(field.choices[chosen]);
    return chosen >= 0;
  }
  if (field.widget == Field::Widget::kToml) {
    std::string text = inline_toml(value);
    if (!finished_text_input(label, text)) return false;
    value = parse_toml_value(text);
    return true;
  }
  if (field.widget == Field::Widget::kInteger) {
    int number = static_cast<int>(value.number);
    const bool has_changed = ImGui::DragInt(label, &number, 0.1f);
    value = Value::of(number);
    return has_changed;
  }
  if (value.is(Value::Kind::kBool)) {
    bool is_on = value.number != 0;
    const bool has_changed = ImGui::Checkbox(label, &is_on);
    value = Value::of(is_on);
    return has_changed;
  }
  if (!value.is(Value::Kind::kText)) return numbers_input(label, field, value);
  // Half a path would be reported as a missing file.
  return field.key == "image" || field.key == "clip" ? finished_text_input(label, value.text)
                                                     : text_input(label, value.text);
}

}  // namespace modu_runtime
