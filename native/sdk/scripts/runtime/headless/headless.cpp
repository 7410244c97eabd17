// Opening a mod, running it, and using its settings and its tab.
#include "headless.h"

#include <utility>

#include "../files/fields.hpp"
#include "../files/text.hpp"
#include "session.hpp"

using namespace modu_runtime;

namespace {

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

const char* modu_draw_inspectors() {
  return answer([](Session& open) { return valid_utf8(open.overlay().draw_inspectors()); });
}

const char* modu_draw_tab() {
  return answer([](Session& open) { return valid_utf8(open.overlay().draw_tab()); });
}

int modu_use_widget(const char* label, const char* text) {
  return attempt([&](Session& open) { open.overlay().use(given(label), text); });
}
