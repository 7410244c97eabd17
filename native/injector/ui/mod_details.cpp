#include "injector/ui/mod_details.hpp"

#include <algorithm>
#include <charconv>

#include "injector/ui/shell.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

void section(const char* heading) {
  ImGui::Dummy({0, px(4)});
  paragraph(heading, Font::kSmall, colour::kAccent);
}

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

// Markdown reads well enough as it is; only its headings are set apart.
void draw_readme(std::string_view text) {
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(3)});
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    const size_t marks = line.find_first_not_of('#');
    if (marks > 0 && marks != line.npos && line[marks] == ' ')
      paragraph(line.substr(marks + 1), Font::kStrong);
    else if (line.empty())
      ImGui::Dummy({0, px(6)});
    else
      paragraph(line);
  }
  ImGui::PopStyleVar();
}

}  // namespace

void draw_mod_details(ListedMod& mod) {
  paragraph(mod.title, Font::kHeading);
  std::string about = mod.version.empty() ? "" : "Version " + mod.version + "  •  ";
  if (!mod.authors.empty()) about += "by " + mod.authors + "  •  ";
  paragraph(about + "mods/" + mod.name, Font::kSmall, colour::kMuted);
  if (!mod.link.empty()) {
    if (button("Open website")) open_link(mod.link);
    const ImVec2 beside{ImGui::GetItemRectMax().x + px(12), ImGui::GetItemRectMin().y + px(10)};
    draw_line(beside, ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x, mod.link,
              Font::kSmall, colour::kMuted);
  }

  if (!mod.problem.empty())
    callout("This mod cannot load", mod.problem, colour::kError);
  else if (!mod.last_error.empty())
    callout("It failed when it last ran", mod.last_error, colour::kError);
  if (mod.runs_native_code) {
    callout("This mod can do anything on your computer",
            "It runs its own code, with the same rights as any program that you start. Turn it on only if "
            "you trust where it came from.",
            colour::kWarning);
  }
  if (!mod.conflicts.empty()) {
    std::string lines;
    for (const std::string& conflict : mod.conflicts) lines += (lines.empty() ? "" : "\n") + conflict;
    callout("It changes the same things as another mod", lines, colour::kWarning);
  }

  if (!mod.settings.empty()) section("SETTINGS");
  for (Setting& setting : mod.settings) edit_setting(setting);
  if (!mod.readme.empty()) {
    section("README");
    draw_readme(mod.readme);
  }
}

}  // namespace jackin
