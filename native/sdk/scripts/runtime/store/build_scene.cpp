// From scene.toml's tables to objects. A key that is wrong is reported and passed over.
#include "build_scene.hpp"

#include <algorithm>

#include "../files/fields.hpp"
#include "../files/text.hpp"

namespace modu_runtime {

namespace {

class SceneBuilder {
 public:
  SceneBuilder(Engine& engine, Scripts& scripts) : engine_(engine), scripts_(scripts) {}

  void build(const Value& root) {
    check_keys(root, {"object", "y_up"}, "the file");
    if (const Value* const y_up = typed(root, "y_up", Value::Kind::kBool))
      engine_.scene.is_y_up = y_up->number != 0;
    const std::vector<Value>& tables = tables_of(root, "object", "[[object]]");
    for (const Value& table : tables) add_object(table);
    for (size_t at = 0; at < tables.size(); at++) link_parent(*engine_.scene.objects[at], tables[at]);
    engine_.scene.arrange();
  }

 private:
  void fail(const Value& at, const std::string& text) {
    engine_.report(Level::kError, at.place + ": " + text);
  }

  void check_keys(const Value& table, const std::vector<std::string>& known, const std::string& holder) {
    for (const Value& item : table.items) {
      if (std::find(known.begin(), known.end(), item.key) != known.end()) continue;
      fail(item, holder + " has no key " + in_quotes(item.key) +
                     hint(item.key, known, known.size() > 8 ? "remove it" : "use " + listed(known)));
    }
  }

  const Value* typed(const Value& table, const char* key, Value::Kind kind) {
    const Value* const value = table.find(key);
    if (!value || value->is(kind)) return value;
    const char* const wanted = kind == Value::Kind::kBool   ? "true or false"
                               : kind == Value::Kind::kText ? "text in quotes"
                                                            : "a table, as in { speed = 2 }";
    fail(*value, in_quotes(key) + " is " + inline_toml(*value) + "; write " + wanted);
    return nullptr;
  }

  const std::vector<Value>& tables_of(const Value& table, const char* key, const std::string& header) {
    static const std::vector<Value> none;
    const Value* const list = table.find(key);
    if (list && list->is_array_of(Value::Kind::kTable)) return list->items;
    if (list) fail(*list, in_quotes(key) + " is not a list of tables; start each with " + header);
    return none;
  }

  void read_fields(Object& object, const Value& table, const std::string& component) {
    std::vector<std::string> known;
    for (const Field& field : fields()) {
      if (field.component != component) continue;
      known.push_back(field.key);
      const Value* const value = table.find(field.key);
      try {
        if (value) field.set(object, *value);
      } catch (const Mistake& mistake) {
        fail(*value, in_quotes(field.key) + " " + mistake.what());
      }
    }
    if (component.empty()) {
      known.insert(known.end(), {"parent", "script"});
      for (const Component& each : kComponents) known.push_back(each.key);
    }
    check_keys(table, known, component.empty() ? "an object" : component);
  }

  void add_object(const Value& table) {
    Object& object = engine_.scene.add("", ObjectType::Empty);
    object.origin = table.origin;
    if (!table.find("name")) fail(table, "this object has no name; add name = \"...\"");
    read_fields(object, table, "");
    object.settled = object.ui.position;
    for (const Component& component : kComponents) {
      const Value* const value = table.find(component.key);
      if (value && value->is(Value::Kind::kBool)) {
        object.*component.present = value->number != 0;
      } else if (typed(table, component.key, Value::Kind::kTable)) {
        object.*component.present = true;
        read_fields(object, *value, component.key);
      }
    }
    for (const Value& script : tables_of(table, "script", "[[object.script]]")) add_script(object, script);
  }

  void add_script(Object& object, const Value& table) {
    check_keys(table, {"path", "enabled", "settings"}, "a script");
    ScriptComponent script;
    if (!table.find("path")) fail(table, "this script has no path; add path = \"Assets/Scripts/...\"");
    if (const Value* const path = typed(table, "path", Value::Kind::kText)) script.path = path->text;
    if (const Value* const on = typed(table, "enabled", Value::Kind::kBool)) script.enabled = on->number != 0;
    if (const Value* const settings = typed(table, "settings", Value::Kind::kTable)) {
      for (const Value& value : settings->items) {
        try {
          script.settings.push_back(setting_from(value.key, value));
        } catch (const Mistake& mistake) {
          fail(value, "the setting " + in_quotes(value.key) + " " + mistake.what());
        }
      }
    }
    Instance& instance = scripts_.attach(object, std::move(script));
    instance.origin = table.origin;
    if (!instance.library && !table.text_of("path").empty()) fail(*table.find("path"), instance.error);
  }

  void link_parent(Object& object, const Value& table) {
    const Value* const name = typed(table, "parent", Value::Kind::kText);
    if (!name || name->text.empty()) return;
    Scene& scene = engine_.scene;
    const Object* parent = scene.find(name->text);
    if (!parent) parent = scene.find_original(name->text);
    if (!parent)
      fail(*name, "there is no object " + in_quotes(name->text) +
                      hint(name->text, scene.names(), "add it, or remove \"parent\""));
    else if (scene.is_within(*parent, object))
      fail(*name, in_quotes(object.name) + " would be its own ancestor; give it another parent");
    else
      object.parentId = parent->id;
  }

  Engine& engine_;
  Scripts& scripts_;
};

}  // namespace

void build_scene(Engine& engine, Scripts& scripts, const Value& scene) {
  SceneBuilder(engine, scripts).build(scene);
}

}  // namespace modu_runtime
