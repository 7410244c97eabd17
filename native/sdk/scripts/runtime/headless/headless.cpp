#include "headless.h"

#include <modu/fields.h>

#include <utility>

#include "../files/fields.hpp"
#include "../files/text.hpp"
#include "stand_in.hpp"
#include "windowless.hpp"

using namespace modu_runtime;

namespace {

// The mod goes before the stand-in, which unloads the scripts.
struct Session {
  Session(const char* mod_dir, const char* library_dir, const char* config_stem, bool developer_mode)
      : stand_in(mod_dir, config_stem, developer_mode), mod(&stand_in.api, library_dir) {}

  Windowless& overlay() { return windowless ? *windowless : windowless.emplace(mod); }

  StandIn stand_in;
  ScriptMod mod;
  std::optional<Windowless> windowless;
};

// Not destroyed at exit, when its scripts may be gone already.
Session* session = nullptr;
std::string last_error, last_text;

template <class Action>
int attempt(Action action) {
  try {
    if (!session) throw Mistake("no mod is open");
    action(*session);
    return 0;
  } catch (const std::exception& error) {
    last_error = valid_utf8(error.what());
    return -1;
  }
}

template <class Action>
const char* answer(Action action) {
  return attempt([&](Session& open) { last_text = action(open); }) == 0 ? last_text.c_str() : nullptr;
}

std::string given(const char* text) { return text ? text : ""; }

Object& object_named(Session& open, const char* name) {
  const Scene& scene = open.mod.engine.scene;
  if (Object* const object = scene.find(given(name))) return *object;
  throw Mistake("the scene has no object " + in_quotes(given(name)) +
                hint(given(name), scene.names(), "look at scene.toml and the log"));
}

Instance& script_named(Session& open, const char* object_name, const char* name) {
  const std::string wanted = folded_path(given(name));
  std::vector<std::string> paths;
  for (const auto& instance : object_named(open, object_name).instances) {
    if (!instance->component()) continue;
    const std::string path = folded_path(paths.emplace_back(instance->component()->path)),
                      file = split(path, '/').back();
    if (!name || wanted == path || wanted == file || wanted == file.substr(0, file.rfind('.')))
      return *instance;
  }
  throw Mistake(in_quotes(object_name) +
                (paths.empty() ? " has no script"
                               : " has no script " + in_quotes(given(name)) + ", only " + listed(paths)));
}

Value describe(const Object& object) {
  Value table;
  table.set("id", Value::of(object.id));
  for (const Component& component : kComponents)
    if (object.*component.present) table.set(component.key, {});
  for (const Field& field : fields()) {
    if (Value* const holder = field.component.empty() ? &table : table.find(field.component))
      holder->set(field.key, field.get(object));
  }
  if (object.parent) table.set("parent", Value::of(object.parent->name));
  table.set("pressed", Value::of(object.ui.buttonPressed));
  Value& scripts = table.set("scripts", Value::array());
  for (const auto& instance : object.instances) {
    if (!instance->component()) continue;
    Value& script = scripts.items.emplace_back();
    script.set("path", Value::of(instance->component()->path));
    script.set("enabled", Value::of(instance->component()->enabled));
    if (!instance->error.empty()) script.set("error", Value::of(instance->error));
  }
  return table;
}

Value describe(const JackinHudItem& item, const std::string& text) {
  constexpr const char* kKinds[] = {"text", "rect", "image", "ellipse"};
  Value table;
  table.set("kind", Value::of(kKinds[item.kind % std::size(kKinds)]));
  if (item.text) table.set("text", Value::of(text));
  table.set("colour", Value::of(static_cast<double>(item.colour)));
  table.set("control", Value::of(static_cast<double>(item.control)));
#define COPY(field) table.set(#field, Value::of(item.field))
  COPY(x), COPY(y), COPY(width), COPY(height), COPY(anchor_x), COPY(anchor_y), COPY(pivot_x), COPY(pivot_y);
  COPY(rotation), COPY(line), COPY(shape), COPY(source_x), COPY(source_y), COPY(source_width),
      COPY(source_height);
#undef COPY
  return table;
}

Object& control_named(Session& open, const char* name, UIElementType type, const char* type_name) {
  Object& object = object_named(open, name);
  open.mod.engine.scene.inherit_enabled();
  const std::string start = in_quotes(object.name) + " is not ";
  if (object.ui.type != type) throw Mistake(start + "a " + type_name);
  if (!IsObjectEnabledInHierarchy(object)) throw Mistake(start + "enabled");
  if (!object.ui.interactable) throw Mistake(start + "interactable");
  return object;
}

uint8_t* gba_range(Session& open, uint32_t address, uint32_t size) {
  if (uint8_t* const memory = open.stand_in.memory_at(address, size)) return memory;
  char text[100];
  std::snprintf(text, sizeof text, "%u bytes at 0x%08X are not all in labels.bin, work RAM or the ROM", size,
                address);
  throw Mistake(text);
}

void set_key(JackinInput& input, uint32_t key, bool down) {
  input.key_presses[key] += down && !input.keys[key];
  input.keys[key] = down;
}

void check_step(float dt) {
  if (!(dt >= 0) || std::isinf(dt)) throw Mistake("a frame's time must be a number of seconds, 0 or more");
}

}  // namespace

const char* modu_error() { return last_error.c_str(); }

int modu_open(const char* mod_dir, const char* library_dir, const char* config_stem, int developer_mode) {
  if (session || !mod_dir || !library_dir) {
    last_error = session ? "a mod is open already" : "a folder is null";
    return -1;
  }
  session = new Session(mod_dir, library_dir, config_stem, developer_mode);
  return attempt([](Session& open) { open.mod.start(); });
}

int modu_close() {
  delete std::exchange(session, nullptr);
  return 0;
}

int modu_frames(uint32_t count, float dt) {
  return attempt([&](Session& open) {
    check_step(dt);
    while (count-- > 0) open.mod.frame(dt);
  });
}

int modu_call_directly(uint32_t count, float dt) {
  return attempt([&](Session& open) { open.mod.scripts.call_directly(count, dt); });
}

int modu_toggle(const char* name, int on) {
  return attempt([&](Session& open) {
    if (given(name) != "Spec" && given(name) != "TestEditor")
      throw Mistake("the toggles are Spec and TestEditor");
    (given(name) == "Spec" ? open.mod.scripts.runs_spec : open.mod.scripts.runs_test_editor) = on;
  });
}

const char* modu_object(const char* name) {
  return answer([&](Session& open) { return json(describe(object_named(open, name))); });
}

const char* modu_settings(const char* object, const char* script) {
  return answer([&](Session& open) {
    Instance& instance = script_named(open, object, script);
    Value table;
    if (instance.fields)
      for (const ScriptSetting& field : instance.fields->Defaults()) table.set(field.key, value_of(field));
    for (const Binding& bound : instance.bindings.all())
      table.set(bound.key, value_of(setting_for(bound.key, bound.saved, bound.type)));
    for (const ScriptSetting& setting : instance.component()->settings)
      table.set(setting.key, value_of(setting));
    return json(table);
  });
}

int modu_set_setting(const char* object, const char* script, const char* key, const char* value) {
  return attempt([&](Session& open) {
    Instance& instance = script_named(open, object, script);
    const Value parsed = parse_toml_value(given(value));
    try {
      instance.bindings.store(setting_from(given(key), parsed));
    } catch (const Mistake& mistake) {
      throw Mistake("the setting " + in_quotes(given(key)) + " " + mistake.what());
    }
  });
}

int modu_click(const char* name) {
  return attempt([&](Session& open) {
    const uint32_t id = control_named(open, name, UIElementType::Button, "UIButton").id;
    open.stand_in.touches.push_back({id, 0, id, 0.5f, 0.5f});
  });
}

int modu_slide(const char* name, float value) {
  return attempt([&](Session& open) {
    const Object& object = control_named(open, name, UIElementType::Slider, "UISlider");
    const float exact = (value - object.ui.sliderMin) / (object.ui.sliderMax - object.ui.sliderMin);
    const float fraction = exact > 0 ? std::min(exact, 1.0f) : 0;
    const double angle = std::min<double>(fraction, 1 - 1e-7) * glm::two_pi<double>();
    const bool is_dial = object.ui.sliderStyle == UISliderStyle::Circle;
    const glm::vec2 at =
        is_dial ? glm::vec2(0.5 + std::sin(angle) / 2, 0.5 - std::cos(angle) / 2) : glm::vec2(fraction, 0.5f);
    const uint32_t id = object.id;
    open.stand_in.touches.push_back({id, id, 0, at.x, at.y});
  });
}

int modu_key(uint32_t key, int down) {
  constexpr uint32_t kShift = 0x10, kLeftShift = 0xA0, kModifiers = 3;
  return attempt([&](Session& open) {
    JackinInput& input = open.stand_in.input;
    if (key == 0 || key >= std::size(input.keys)) throw Mistake("a virtual-key code is from 1 to 255");
    // Shift, Ctrl and Alt count under both of their codes, and are the left ones unless that is said.
    if (key - kShift < kModifiers) key = kLeftShift + 2 * (key - kShift);
    set_key(input, key, down);
    if (key - kLeftShift < 2 * kModifiers)
      set_key(input, kShift + (key - kLeftShift) / 2, input.keys[key] || input.keys[key ^ 1]);
  });
}

int modu_button(uint32_t button, int down) {
  return attempt([&](Session& open) {
    if (button >= std::size(open.stand_in.input.buttons)) throw Mistake("a button is numbered from 0 to 15");
    open.stand_in.input.buttons[button] = down != 0;
  });
}

int modu_sticks(float left_x, float left_y, float right_x, float right_y) {
  return attempt([&](Session& open) {
    JackinInput& input = open.stand_in.input;
    std::tie(input.left_x, input.left_y, input.right_x, input.right_y) =
        std::tie(left_x, left_y, right_x, right_y);
  });
}

int modu_pointer(float x, float y) {
  return attempt([&](Session& open) {
    std::tie(open.stand_in.input.pointer_x, open.stand_in.input.pointer_y) = std::tie(x, y);
  });
}

int modu_load_game(int32_t game) {
  return attempt([&](Session& open) {
    open.stand_in.game = game;
    open.stand_in.load_count += game != JACKIN_NO_GAME;
  });
}

int modu_write_gba(uint32_t address, const void* from, uint32_t size) {
  return attempt([&](Session& open) {
    std::copy_n(static_cast<const uint8_t*>(from), size, gba_range(open, address, size));
  });
}

int modu_read_gba(uint32_t address, void* into, uint32_t size) {
  return attempt(
      [&](Session& open) { std::copy_n(gba_range(open, address, size), size, static_cast<uint8_t*>(into)); });
}

const char* modu_hud() {
  return answer([](Session& open) {
    Value list = Value::array();
    for (size_t at = 0; at < open.stand_in.items.size(); at++)
      list.items.push_back(describe(open.stand_in.items[at], open.stand_in.item_texts[at]));
    return json(list);
  });
}

const char* modu_take_log() {
  return answer([](Session& open) { return json(std::exchange(open.stand_in.log, Value::array())); });
}

const char* modu_take_sounds() {
  return answer([](Session& open) { return json(std::exchange(open.stand_in.sounds, Value::array())); });
}

const char* modu_status() {
  return answer([](Session& open) {
    Value table;
    table.set("fps_cap", Value::of(open.mod.engine.fps_cap));
    table.set("sounds_looping", Value::of(static_cast<int>(open.stand_in.looping_voices.size())));
    table.set("reloads", Value::of(open.stand_in.reloads));
    table.set("shows", Value::of(open.stand_in.shows));
    return json(table);
  });
}

const char* modu_draw_inspectors() {
  return answer([](Session& open) { return valid_utf8(open.overlay().draw_inspectors()); });
}

const char* modu_draw_tab() {
  return answer([](Session& open) { return valid_utf8(open.overlay().draw_tab()); });
}

int modu_use_widget(const char* label, const char* text) {
  return attempt([&](Session& open) { open.overlay().use(given(label), text); });
}
