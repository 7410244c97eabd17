#include "modu/widgets.h"

#include "modu/codec.h"
#include "modu/story_widgets.h"
#include "runtime/editor/widgets.hpp"

namespace ModuCPP::Inspector {

namespace {

constexpr const char* kNothing = "(none)";

bool choose_object(const Label& label, std::string& name, const char* prefix) {
  const SceneObject* chosen = name.empty() ? nullptr : ctx().ResolveObjectRef(name);
  const Label shown(chosen ? chosen->name : name.empty() ? kNothing : name + " (missing)");
  if (!ImGui::BeginCombo(label.c_str(), shown.c_str())) return false;
  const std::string before = name;
  if (ImGui::Selectable(kNothing, name.empty())) name.clear();
  for (const SceneObject* object : ctx().GetSceneObjects())
    if (ImGui::Selectable(Label(object->name, object->id).c_str(), object == chosen))
      name = prefix + object->name;
  ImGui::EndCombo();
  return name != before;
}

void status_line(const char* name, const std::string& value) {
  ImGui::TextDisabled("%s: %s", name, value.c_str());
}
void status_flag(const char* name, bool value) { status_line(name, value ? "yes" : "no"); }

}  // namespace

Label::Label(const std::string& shown, size_t id) : text(shown), forImGui(modu_runtime::literal(shown)) {
  if (id != 0 || text.empty()) forImGui += "##" + std::to_string(id);
}

bool Tabs(const Label& label) {
  return ImGui::BeginTabBar(label.c_str(), ImGuiTabBarFlags_FittingPolicyScroll);
}
bool Tab(const Label& label) { return ImGui::BeginTabItem(label.c_str()); }
bool Foldout(const Label& label) { return ImGui::CollapsingHeader(label.c_str()); }

void Group(const Label& label) {
  if (!label.text.empty()) ImGui::TextUnformatted(label.text.c_str());
  ImGui::BeginGroup();
}

void Header(const Label& label) {
  ImGui::TextUnformatted(label.text.c_str());
  ImGui::Separator();
}

bool Branch(const Label& label, bool startsOpen) {
  return ImGui::TreeNodeEx(label.c_str(),
                           startsOpen ? ImGuiTreeNodeFlags_DefaultOpen : ImGuiTreeNodeFlags_None);
}

ItemAction ItemButtons(size_t index) {
  ItemAction action = ImGui::Button("Remove") ? ItemAction::Remove : ItemAction::None;
  ImGui::SameLine();
  ImGui::BeginDisabled(index == 0);
  if (ImGui::Button("Up")) action = ItemAction::MoveUp;
  ImGui::EndDisabled();
  const float before = ImGui::GetCursorPosX();
  ImGui::SameLine();
  // The item ends where the widgets around the list do, so that its label has room.
  ImGui::SetNextItemWidth(std::max(ImGui::CalcItemWidth() - (ImGui::GetCursorPosX() - before), 40.0f));
  return action;
}

bool Toggle(const Label& label, bool& value) { return ImGui::Checkbox(label.c_str(), &value); }

bool String(const Label& label, std::string& value) { return modu_runtime::text_input(label.c_str(), value); }

bool Paragraph(const Label& label, std::string& value) {
  return modu_runtime::text_input(label.c_str(), value, 3.5f);
}

bool AudioClip(const Label& label, std::string& path) {
  const bool changed = String(label, path);
  if (path.empty()) return changed;
  ImGui::PushID(label.c_str());
  ImGui::SameLine();
  if (ImGui::SmallButton("Play")) ctx().PlayAudioOneShot(path);
  ImGui::PopID();
  return changed;
}

bool EditNumbers(const Label& label, double* values, int count, NumberType type, Limits limits) {
  const double least = limits.hasRange ? std::max(std::min(limits.min, limits.max), type.least) : type.least;
  const double most = limits.hasRange ? std::min(std::max(limits.min, limits.max), type.most) : type.most;
  const char* format = type.isWhole ? "%.0f" : limits.step > 0 && limits.step < 0.001 ? "%.6f" : "%.3f";
  // A slider cannot span nearly all of a type.
  const bool slides = limits.hasRange && limits.step <= 0 && most - least < 1e30;
  const float speed = limits.step > 0 ? static_cast<float>(limits.step) : type.isWhole ? 0.2f : 0.01f;
  const char* const text = label.c_str();
  constexpr ImGuiDataType kType = ImGuiDataType_Double;
  // For a row of one, Dear ImGui 1.86 pushes a width more than it pops.
  const bool changed =
      count == 1 ? (slides ? ImGui::SliderScalar(text, kType, values, &least, &most, format)
                           : ImGui::DragScalar(text, kType, values, speed, &least, &most, format))
      : slides   ? ImGui::SliderScalarN(text, kType, values, count, &least, &most, format)
                 : ImGui::DragScalarN(text, kType, values, count, speed, &least, &most, format);
  for (int index = 0; changed && index < count; index++) {
    const double typed = std::isnan(values[index]) ? 0 : values[index];
    values[index] = std::max(least, std::min(type.isWhole ? std::round(typed) : typed, most));
  }
  return changed;
}

bool EditEnum(const Label& label, long long& value, const detail::Enumerators& all) {
  if (!ImGui::BeginCombo(label.c_str(), detail::EnumText(all, value).c_str())) return false;
  const long long before = value;
  for (const detail::Enumerator& one : all)
    if (ImGui::Selectable(one.name.c_str(), one.value == before)) value = one.value;
  ImGui::EndCombo();
  return value != before;
}

bool EditEffects(const Label& label, int& bits) {
  bool changed = false;
  ImGui::TextUnformatted(label.text.c_str());
  ImGui::PushID(label.c_str());
  for (const detail::Enumerator& effect : detail::EnumeratorsOf<Story::TextEffect>()) {
    if (effect.value == Story::None) continue;
    if (effect.value != Story::Wave && effect.value != Story::Rotate) ImGui::SameLine();
    changed |= ImGui::CheckboxFlags(effect.name.c_str(), &bits, static_cast<int>(effect.value));
  }
  ImGui::PopID();
  return changed;
}

// With the prefix, or in a list, a reference follows its object when that is renamed.
bool ObjectRef(const Label& label, std::string& name) { return choose_object(label, name, "Object."); }

// An object is added by choosing it, since scripts drop an empty name when they save.
bool ObjectList(const Label& label, std::vector<std::string>& names) {
  const auto edit = [](const Label& own, std::string& name) { return choose_object(own, name, ""); };
  return EditList(label, names, edit, [&](const Label& adding) {
    std::string name;
    if (choose_object(adding, name, "")) names.push_back(name);
  });
}

bool ObjectList(const Label& label, std::string& names) {
  std::vector<std::string> list = detail::Split(names, ';');
  if (!ObjectList(label, list)) return false;
  names = detail::Join(list, ';');
  return true;
}

bool ClipGrid(const Label& label, std::array<int, 4>& idleClips,
              std::array<std::array<int, 4>, 4>& walkClips) {
  ImGui::TextUnformatted(label.text.c_str());
  ImGui::PushID(label.c_str());
  const bool changed = EditDirectionalClipGrid(idleClips, walkClips);
  ImGui::PopID();
  return changed;
}

bool SoundSet(const Label& label, std::vector<std::string>& paths) {
  return EditList(label, paths, AudioClip);
}

void Status(const Story::DialogueStatus& status) {
  status_flag("Running", status.running);
  if (!status.running) return;
  status_flag("Typing", status.isTyping);
  status_line("Line", std::to_string(status.index + 1));
  status_line("Shown", status.sentence.substr(0, status.revealedCharacters));
}

void Status(const Story::InteractableStatus& status) {
  status_flag("Can interact", status.canInteract);
  status_flag("In range", status.inRange);
  status_line("Option", std::to_string(status.selectedOption + 1));
  status_line("Interactions", std::to_string(status.interactions));
}

void Status(const Story::MenuStatus& status) {
  status_line("Item", status.itemCount == 0 ? kNothing
                                            : std::to_string(status.currentIndex + 1) + " of " +
                                                  std::to_string(status.itemCount));
}

}  // namespace ModuCPP::Inspector
