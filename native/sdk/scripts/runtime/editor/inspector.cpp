// One object's fields, components and scripts.
#include "../files/text.hpp"
#include "editor.hpp"
#include "widgets.hpp"

namespace modu_runtime {

namespace {

bool heading(const std::string& title) {
  return ImGui::CollapsingHeader(title.c_str(), ImGuiTreeNodeFlags_DefaultOpen);
}

// In a list of objects, or as "Object.Name". Other text that happens to be the name is left alone.
void rename_references(Instance& instance, const std::string& from, const std::string& to) {
  if (!instance.component()) return;
  for (const ScriptSetting& setting : std::vector(instance.component()->settings)) {
    const std::vector<std::string> before = split_items(setting.value, ';');
    std::vector<std::string> list = before;
    for (std::string& item : list) {
      if (item == "Object." + from) item = "Object." + to;
      if (item == from && setting.kind == ScriptSetting::Kind::List) item = to;
    }
    if (list != before) instance.bindings.store({setting.key, join_items(list, ';'), setting.kind});
  }
}

}  // namespace

void Editor::note(Object& object, const Field& field) {
  Value& edit = store_.edit(object);
  (field.component.empty() ? edit : edit.ensure(field.component, Value::Kind::kTable))
      .set(field.key, field.get(object));
}

void Editor::rename(Object& object, const std::string& name) {
  if (name == object.name) return;
  if (name.empty() || engine_.scene.find(name)) {
    refusal_ = name.empty() ? "An object needs a name." : "Another object is called " + in_quotes(name) + ".";
    return;
  }
  const bool is_meant_by_name = engine_.scene.find(object.name) == &object;
  for (const auto& other : engine_.scene.objects) {
    if (other->parent == &object) store_.edit(*other).set("parent", Value::of(name));
    for (const auto& instance : other->instances)
      if (is_meant_by_name) rename_references(*instance, object.name, name);
  }
  store_.edit(object).set("renamed", Value::of(object.name = name));
  object.is_renamed = true;
  refusal_.clear();
}

void Editor::draw_name(Object& object) {
  std::string name = object.name;
  if (finished_text_input("Name", name)) rename(object, std::string(trimmed(name)));
}

void Editor::draw_parent(Object& object) {
  std::vector<Object*> parents{nullptr};
  std::vector<std::string> names{"(none)"};
  for (const auto& other : engine_.scene.objects) {
    if (engine_.scene.is_within(*other, object)) continue;
    parents.push_back(other.get());
    names.push_back(other->name);
  }
  const int chosen = choice_input("Parent", object.parent ? object.parent->name : names[0], names);
  if (chosen < 0) return;
  object.parentId = chosen ? parents[chosen]->id : -1;
  store_.edit(object).set("parent", Value::of(chosen ? names[chosen] : ""));
  engine_.scene.arrange();
}

void Editor::draw_field(Object& object, const Field& field) {
  Value value = field.get(object);
  try {
    if (field.key == "style_preset") {
      Field presets = field;
      for (const auto& [name, style] : engine_.style_presets) presets.choices.push_back(name);
      if (!value_input(presets, value)) return;
    } else if (!value_input(field, value)) {
      return;
    }
    field.set(object, value);
    note(object, field);
    refusal_.clear();
  } catch (const Mistake& mistake) {
    refusal_ = field.key + ": " + mistake.what();
  }
}

void Editor::draw_components(Object& object) {
  for (const Component& component : kComponents) {
    if (!(object.*component.present) || !heading(component.title)) continue;
    ImGui::PushID(component.key);
    for (const Field& field : fields())
      if (field.component == component.key) draw_field(object, field);
    if (ImGui::Button("Remove component")) {
      object.*component.present = false;
      store_.edit(object).set(component.key, Value::of(false));
    }
    ImGui::PopID();
  }
}

// What an inspector does to its own object is an edit, unlike what a tick does.
void Editor::draw_script_inspector(Object& object, Instance& instance) {
  object.settle();
  const SceneObject before = object;
  scripts_.draw_inspector(instance);
  object.settle();
  for (const Field& field : fields()) {
    if (field.component.empty() && field.is_shown_for(object) && field.get(object) != field.get(before))
      note(object, field);
  }
}

bool Editor::draw_script(Object& object, size_t slot) {
  Instance& instance = *object.instances[slot];
  if (!instance.component() || !heading(literal(split(instance.component()->path, '/').back()) + "##script"))
    return true;
  ImGui::PushID("own");
  draw_script_inspector(object, instance);
  ImGui::PopID();
  if (!instance.component()) return true;
  if (!instance.error.empty()) error_text(instance.error);
  if (bool& runs = instance.component()->enabled; ImGui::Checkbox("Run script", &runs)) {
    if (instance.library) instance.error.clear();
    store_.edit_script(object, slot).set("enabled", Value::of(runs));
  }
  ImGui::SameLine();
  if (!ImGui::Button("Remove script")) return true;
  store_.edit_script(object, slot).set("removed", Value::of(true));
  scripts_.detach(object, slot);
  return false;
}

void Editor::draw_additions(Object& object) {
  std::vector<std::string> paths;
  for (const Library& library : scripts_.libraries) paths.push_back(library.path);
  if (const int chosen = menu_button("Add script", paths); chosen >= 0)
    store_.edit_script(object, scripts_.attach(object, {true, paths[chosen], {}}).slot);
  std::vector<const Component*> lacking;
  std::vector<std::string> titles;
  for (const Component& component : kComponents) {
    if (object.*component.present) continue;
    lacking.push_back(&component);
    titles.push_back(component.title);
  }
  ImGui::SameLine();
  if (const int chosen = menu_button("Add component", titles); chosen >= 0) {
    object.*lacking[chosen]->present = true;
    // In full, since it may have the values that it was removed with.
    for (const Field& field : fields())
      if (field.component == lacking[chosen]->key) note(object, field);
  }
}

void Editor::draw_inspector(Object& object) {
  ImGui::PushID(object.id);
  ImGui::PushItemWidth(ImGui::GetContentRegionAvail().x * 0.6f);
  draw_name(object);
  if (!refusal_.empty()) error_text(refusal_);
  for (size_t slot = 0; slot < object.instances.size(); slot++) {
    ImGui::PushID(object.instances[slot].get());
    if (!draw_script(object, slot)) slot--;
    ImGui::PopID();
  }
  if (heading("Object")) {
    draw_parent(object);
    for (const Field& field : fields())
      if (field.component.empty() && field.is_shown_for(object)) draw_field(object, field);
  }
  draw_components(object);
  ImGui::Separator();
  draw_additions(object);
  ImGui::SameLine();
  const bool is_removed =
      menu_button("Remove object", {!object.childIds.empty() ? "Remove it and its children" : "Remove it"}) ==
      0;
  ImGui::PushStyleColor(ImGuiCol_Text, ImGui::GetColorU32(ImGuiCol_TextDisabled));
  ImGui::TextWrapped("Edits are saved in %s", store_.destination().c_str());
  ImGui::PopStyleColor();
  ImGui::PopItemWidth();
  ImGui::PopID();
  if (is_removed) remove_object(object);
}

}  // namespace modu_runtime
