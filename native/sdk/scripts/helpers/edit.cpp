#include "modu/edit.h"

#include "modu/gameplay.h"
#include "modu/widgets.h"

namespace ModuCPP {

namespace {

using Inspector::Label;

// The label's words, in lower case and joined by underscores.
std::string key_for(const char* label) {
  std::string key;
  bool follows_gap = false;
  for (const char* at = label; at && *at && std::strncmp(at, "##", 2) != 0; at++) {
    const auto letter = static_cast<unsigned char>(*at);
    const bool is_in_word = letter >= 0x80 || std::isalnum(letter);
    if (is_in_word && follows_gap && !key.empty()) key += '_';
    if (is_in_word) key += static_cast<char>(letter >= 0x80 ? letter : std::tolower(letter));
    follows_gap = !is_in_word;
  }
  return key.empty() ? "value" : key;
}

template <class T, class Draw>
bool edit_bound(const char* label, const char* key, T& value, Draw draw) {
  ctx().AutoSetting(key ? key : key_for(label), value);
  if (!draw()) return false;
  ctx().SaveAutoSettings();
  return true;
}

}  // namespace

bool EditBool(const char* label, bool& value, const char* keyOverride) {
  return edit_bound(label, keyOverride, value, [&] { return ImGui::Checkbox(label, &value); });
}

bool EditInt(const char* label, int& value, int step, int stepFast, const char* keyOverride) {
  return edit_bound(label, keyOverride, value,
                    [&] { return ImGui::InputInt(label, &value, step, stepFast); });
}

bool EditFloat(const char* label, float& value, float speed, float minValue, float maxValue,
               const char* format, const char* keyOverride) {
  return edit_bound(label, keyOverride, value,
                    [&] { return ImGui::DragFloat(label, &value, speed, minValue, maxValue, format); });
}

bool EditVec3(const char* label, vec3& value, float speed, float minValue, float maxValue, const char* format,
              const char* keyOverride) {
  return edit_bound(label, keyOverride, value,
                    [&] { return ImGui::DragFloat3(label, &value.x, speed, minValue, maxValue, format); });
}

bool EditString(const char* label, std::string& value, size_t capacity, const char* keyOverride,
                ImGuiInputTextFlags flags, bool multiline, float multilineHeight) {
  return edit_bound(label, keyOverride, value, [&] {
    // A value that is already longer than the capacity is not cut.
    std::string room = value;
    room.resize(std::max(capacity, value.size()) + 1);
    const ImVec2 size(-FLT_MIN, multilineHeight);
    const bool changed = multiline ? ImGui::InputTextMultiline(label, room.data(), room.size(), size, flags)
                                   : ImGui::InputText(label, room.data(), room.size(), flags);
    if (changed) value = room.c_str();
    return changed;
  });
}

bool EditClipSelector(const char* label, int& clipIndex) {
  const int count = sprite.ClipCount();
  const auto name_of = [&](int clip) {
    return Label(clip >= 0 && clip < count ? sprite.ClipNameAt(clip) : "(none)",
                 static_cast<size_t>(clip + 1));
  };
  if (!ctxPtr() || !ImGui::BeginCombo(label, name_of(clipIndex).c_str())) return false;
  const int before = clipIndex;
  for (int clip = -1; clip < count; clip++)
    if (ImGui::Selectable(name_of(clip).c_str(), clip == before)) clipIndex = clip;
  ImGui::EndCombo();
  return clipIndex != before;
}

bool EditDirectionalClipGrid(std::array<int, 4>& idleClips, std::array<std::array<int, 4>, 4>& walkClips) {
  if (!sprite.HasClips()) {
    ImGui::TextDisabled("This object has no sprite clips to choose from.");
    return false;
  }
  bool changed = false;
  size_t row = 0;
  for (const std::string direction : {"Down", "Up", "Right", "Left"}) {
    if (Inspector::Branch(Label(direction))) {
      changed |= EditClipSelector((direction + " Idle").c_str(), idleClips[row]);
      int frame = 0;
      for (int& clip : walkClips[row])
        changed |= EditClipSelector((direction + " Walk " + std::to_string(++frame)).c_str(), clip);
      ImGui::TreePop();
    }
    row++;
  }
  return changed;
}

bool detail::EditSounds(const char* heading, std::string* sounds, size_t count, const char* itemPrefix) {
  if (!Inspector::Branch(Label(heading))) return false;
  bool changed = false;
  for (size_t index = 0; index < count; index++)
    changed |= Inspector::AudioClip(Label(itemPrefix + (" " + std::to_string(index + 1))), sounds[index]);
  ImGui::TreePop();
  return changed;
}

}  // namespace ModuCPP
