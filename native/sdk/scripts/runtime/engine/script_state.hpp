// What the runtime knows of a script's library, and of each use of it.
#pragma once

#include <ScriptRuntime.h>

#include "../files/value.hpp"

namespace ModuCPP::detail {
class Fields;
}

namespace modu_runtime {

using Tick = void (*)(ScriptContext&, float);
using Draw = void (*)(ScriptContext&);

struct Library {
  // Of its source, from the mod's folder.
  std::string path;
  bool is_loaded = false;
  // `tick` is TickUpdate, or else Update.
  Tick begin = nullptr, tick = nullptr, spec = nullptr, test_editor = nullptr;
  Draw inspector = nullptr, window = nullptr, exit_window = nullptr;
};

struct Fade {
  bool is_under_way = false;
  float from = 0, to = 0, elapsed = 0;
  int clip = -1;
};

// A script on an object, or a scripted window. What every frame reads comes first.
struct alignas(64) ScriptState {
  ScriptComponent* component() {
    return !owner ? &loose_component : slot < owner->scripts.size() ? &owner->scripts[slot] : nullptr;
  }
  // "Assets/Scripts/Timer.cpp on "Label""
  std::string title();

  SceneObject* owner = nullptr;
  Tick tick = nullptr;
  uint32_t slot = 0;
  // Goes up at every hook.
  uint32_t call = 0;
  bool has_begun = false, has_tasks = false;
  ScriptContext context;

  const Library* library = nullptr;
  std::vector<Tick> tasks;
  struct Stored {
    const ScriptContext::StorageType* type;
    void* value;
  };
  std::vector<Stored> storage;
  // Of a ModuCPP class. They lie in `storage`.
  ModuCPP::detail::Fields* fields = nullptr;
  Fade alpha_fade, clip_fade;
  // Those that have been reported.
  std::unordered_set<std::string> missing_objects;
  // Why it does not run.
  std::string error;
  Origin origin;
  // The settings as they were last loaded or saved.
  std::vector<ScriptSetting> noted_settings;
  ScriptComponent loose_component;
};

}  // namespace modu_runtime
