// The toggles, the scripted windows and the hierarchy.
#include "editor.hpp"

#include <utility>

#include "../files/text.hpp"
#include "widgets.hpp"

namespace modu_runtime {

namespace {

// So that a controller's focus crosses between the panes.
constexpr ImGuiWindowFlags kPane = ImGuiWindowFlags_NavFlattened;

std::string window_title(const Library& library) {
  const std::string name = split(library.path, '/').back();
  return literal(name.substr(0, name.rfind('.'))) + "##" + library.path;
}

}  // namespace

void Editor::ask_for_glyphs() const {
  std::string text = store_.destination();
  for (const Library& library : scripts_.libraries) text += library.path;
  for (const auto& object : engine_.scene.objects) {
    text += object->name + object->tag + object->ui.label + object->albedoTexturePath +
            object->audioSource.clipPath;
    for (const ScriptComponent& script : object->scripts)
      for (const ScriptSetting& setting : script.settings) text += setting.key + setting.value;
  }
  engine_.mod->need_glyphs(text.c_str());
}

// An inspector's own labels are known only once they are drawn, so now and then ImGui's log is read.
void Editor::draw() {
  constexpr int kFramesBetweenReadings = 15;
  ImGuiContext& imgui = *GImGui;
  const bool is_read = !imgui.LogEnabled && imgui.FrameCount % kFramesBetweenReadings == 0;
  if (is_read) ImGui::LogToBuffer(0);
  draw_tabs();
  if (!is_read) return;
  engine_.mod->need_glyphs(imgui.LogBuffer.c_str());
  ImGui::LogFinish();
}

void Editor::draw_tabs() {
  if (!std::exchange(has_been_drawn_, true)) {
    ask_for_glyphs();
    // A player has come for a script's settings.
    const std::vector<Instance*>& all = scripts_.instances;
    const auto first =
        std::find_if(all.begin(), all.end(), [](Instance* one) { return one->library->inspector; });
    if (first != all.end()) engine_.selected_id = (*first)->owner->id;
  }
  draw_toolbar();
  auto& windows = scripts_.windows;
  if (std::none_of(windows.begin(), windows.end(), [](const ScriptWindow& one) { return one.is_open; }))
    return draw_scene();
  if (!ImGui::BeginTabBar("windows")) return;
  if (ImGui::BeginTabItem("Scene")) {
    draw_scene();
    ImGui::EndTabItem();
  }
  for (ScriptWindow& window : windows) {
    bool stays_open = window.is_open;
    const ImGuiTabItemFlags flags = &window == just_opened_ ? ImGuiTabItemFlags_SetSelected : 0;
    if (stays_open && ImGui::BeginTabItem(window_title(*window.library).c_str(), &stays_open, flags)) {
      ImGui::BeginChild("window", {0, 0}, false, kPane);
      scripts_.draw_window(window);
      if (!window.instance->error.empty()) error_text(window.instance->error);
      ImGui::EndChild();
      ImGui::EndTabItem();
    }
    if (!stays_open) scripts_.close_window(window);
  }
  just_opened_ = nullptr;
  ImGui::EndTabBar();
}

void Editor::draw_toolbar() {
  const std::vector<std::string>& types = find_field("", "type")->choices;
  if (const int type = menu_button("Add object", types); type >= 0) add_object(types[type]);
  ImGui::SameLine();
  ImGui::BeginDisabled(scripts_.windows.empty());
  if (ImGui::Button("Scripted Windows")) ImGui::OpenPopup("windows");
  ImGui::EndDisabled();
  if (ImGui::BeginPopup("windows")) {
    for (ScriptWindow& window : scripts_.windows) {
      if (!ImGui::MenuItem(window_title(*window.library).c_str(), nullptr, window.is_open)) continue;
      if (window.is_open) {
        scripts_.close_window(window);
      } else {
        window.is_open = true;
        just_opened_ = &window;
      }
    }
    ImGui::EndPopup();
  }
  ImGui::SameLine();
  ImGui::Checkbox("Spec", &scripts_.runs_spec);
  ImGui::SameLine();
  ImGui::Checkbox("TestEditor", &scripts_.runs_test_editor);
}

void Editor::draw_scene() {
  ImGui::BeginChild("hierarchy", {ImGui::GetContentRegionAvail().x * 0.28f, 0}, true, kPane);
  for (const auto& object : engine_.scene.objects)
    if (!object->parent) draw_node(*object);
  if (engine_.scene.objects.empty())
    ImGui::TextWrapped("The scene is empty. The log says if scene.toml has a mistake.");
  ImGui::EndChild();
  ImGui::SameLine();
  ImGui::BeginChild("inspector", {0, 0}, true, kPane);
  if (Object* const object = engine_.selected())
    draw_inspector(*object);
  else
    ImGui::TextDisabled("Choose an object.");
  ImGui::EndChild();
}

void Editor::draw_node(Object& object) {
  ImGui::PushID(object.id);
  ImGui::PushStyleColor(
      ImGuiCol_Text,
      ImGui::GetColorU32(IsObjectEnabledInHierarchy(object) ? ImGuiCol_Text : ImGuiCol_TextDisabled));
  if (ImGui::Selectable(literal(object.name).c_str(), object.id == engine_.selected_id)) {
    engine_.selected_id = object.id;
    refusal_.clear();
  }
  ImGui::PopStyleColor();
  // As Modularity's inspectors take it.
  if (ImGui::BeginDragDropSource()) {
    ImGui::SetDragDropPayload("SCENE_OBJECT", &object.id, sizeof object.id);
    ImGui::TextUnformatted(object.name.c_str());
    ImGui::EndDragDropSource();
  }
  ImGui::PopID();
  ImGui::Indent();
  for (const auto& child : engine_.scene.objects) {
    if (object.childIds.empty()) break;
    if (child->parent == &object) draw_node(*child);
  }
  ImGui::Unindent();
}

void Editor::add_object(const std::string& type) {
  const std::string stem = type.starts_with("UI") ? type.substr(2) : type;
  std::string name = stem;
  for (int number = 2; engine_.scene.find(name); number++) name = stem + " " + std::to_string(number);
  Object& object = engine_.scene.add(name, ObjectType::Empty);
  object.origin.name = name;
  const auto start_with = [&](const char* key, const std::string& text) {
    const Field& field = *find_field("", key);
    field.set(object, Value::of(text));
    note(object, field);
  };
  start_with("type", type);
  if (type == "UIText" || type == "UIButton") start_with("label", name);
  engine_.scene.arrange();
  engine_.selected_id = object.id;
}

void Editor::remove_object(Object& object) {
  for (const auto& other : engine_.scene.objects) {
    if (!engine_.scene.is_within(*other, object)) continue;
    store_.edit(*other).set("removed", Value::of(true));
    engine_.audio.stop(*other);
    other->instances.clear();
  }
  engine_.scene.remove(object);
  scripts_.relist();
}

}  // namespace modu_runtime
