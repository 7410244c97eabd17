// The toggles, the scripted windows and the hierarchy.
#include "editor.hpp"

#include <utility>

#include "../engine/engine.hpp"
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

Object* Editor::selected() const { return engine_.scene.find(selected_); }

void Editor::ask_for_glyphs() const {
  std::string text = engine_.store.destination();
  for (const Library& library : engine_.scripts.libraries) text += library.path;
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
    const std::vector<Instance*>& all = engine_.scripts.instances;
    const auto first =
        std::find_if(all.begin(), all.end(), [](Instance* one) { return one->library->inspector; });
    if (first != all.end()) selected_ = (*first)->owner->id;
  }
  draw_toolbar();
  auto& libraries = engine_.scripts.libraries;
  if (std::none_of(libraries.begin(), libraries.end(), [](const Library& one) { return one.is_window_open; }))
    return draw_scene();
  if (!ImGui::BeginTabBar("windows")) return;
  if (ImGui::BeginTabItem("Scene")) {
    draw_scene();
    ImGui::EndTabItem();
  }
  for (Library& library : libraries) {
    bool stays_open = library.is_window_open;
    const ImGuiTabItemFlags flags = &library == just_opened_ ? ImGuiTabItemFlags_SetSelected : 0;
    if (stays_open && ImGui::BeginTabItem(window_title(library).c_str(), &stays_open, flags)) {
      ImGui::BeginChild("window", {0, 0}, false, kPane);
      engine_.scripts.draw_window(library);
      if (!library.window_instance->error.empty()) error_text(library.window_instance->error);
      ImGui::EndChild();
      ImGui::EndTabItem();
    }
    if (!stays_open) engine_.scripts.close_window(library);
  }
  just_opened_ = nullptr;
  ImGui::EndTabBar();
}

void Editor::draw_toolbar() {
  const std::vector<std::string>& types = find_field("", "type")->choices;
  if (const int type = menu_button("Add object", types); type >= 0) add_object(types[type]);
  Scripts& scripts = engine_.scripts;
  ImGui::SameLine();
  ImGui::BeginDisabled(std::none_of(scripts.libraries.begin(), scripts.libraries.end(),
                                    [](const Library& one) { return one.window; }));
  if (ImGui::Button("Scripted Windows")) ImGui::OpenPopup("windows");
  ImGui::EndDisabled();
  if (ImGui::BeginPopup("windows")) {
    for (Library& library : scripts.libraries) {
      if (!library.window || !ImGui::MenuItem(window_title(library).c_str(), nullptr, library.is_window_open))
        continue;
      if (library.is_window_open) {
        scripts.close_window(library);
      } else {
        library.is_window_open = true;
        just_opened_ = &library;
      }
    }
    ImGui::EndPopup();
  }
  ImGui::SameLine();
  ImGui::Checkbox("Spec", &scripts.runs_spec);
  ImGui::SameLine();
  ImGui::Checkbox("TestEditor", &scripts.runs_test_editor);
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
  if (Object* const object = selected())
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
  if (ImGui::Selectable(literal(object.name).c_str(), object.id == selected_)) {
    selected_ = object.id;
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
  selected_ = object.id;
}

void Editor::remove_object(Object& object) {
  for (const auto& other : engine_.scene.objects) {
    if (!engine_.scene.is_within(*other, object)) continue;
    engine_.store.edit(*other).set("removed", Value::of(true));
    engine_.audio.stop(*other);
    other->instances.clear();
  }
  engine_.scene.remove(object);
  engine_.scripts.relist();
}

}  // namespace modu_runtime
