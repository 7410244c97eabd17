// The scripts' libraries, their instances, and the calling of their hooks.
#pragma once

#include <ScriptRuntime.h>

#include <deque>

#include "bindings.hpp"
#include "scene.hpp"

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
  // Its scripted window, once that has been opened.
  std::unique_ptr<Instance> window_instance;
  bool is_window_open = false;
};

struct Fade {
  bool is_under_way = false;
  float from = 0, to = 0, elapsed = 0;
  int clip = -1;
};

// A script on an object, or a scripted window. What every frame reads comes first.
struct alignas(64) Instance {
  ~Instance();

  ScriptComponent* component() {
    return !owner ? &loose_component : slot < owner->scripts.size() ? &owner->scripts[slot] : nullptr;
  }
  // "Assets/Scripts/Timer.cpp on "Label""
  std::string title();

  Object* owner = nullptr;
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
  Bindings bindings{*this};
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

class Scripts {
 public:
  explicit Scripts(Engine& engine) : engine_(engine) {}

  // From the text of scripts.txt.
  void load(const std::string& list);
  Instance& attach(Object& object, ScriptComponent script);
  void detach(Object& object, size_t slot);
  // Call after an object has gone.
  void relist();

  void tick(float dt);
  // The benchmark's measure: the tick functions of the instances that have begun, and nothing else.
  void call_directly(uint32_t count, float dt);
  void draw_inspector(Instance& instance);
  void draw_window(Library& library);
  void close_window(Library& library);

  std::deque<Library> libraries;
  std::vector<Instance*> instances;
  SharedVariables shared_variables;
  Instance* running = nullptr;
  bool runs_spec = false, runs_test_editor = false;

 private:
  const Library* find(const std::string& path, std::string& problem) const;
  void prepare(Instance& instance, const Library* library);
  void tick_slowly(Instance& instance, float dt);
  void draw(Instance& instance, Draw hook, const char* name, SceneObject* object);
  // Call from a catch block.
  void switch_off(Instance& instance, const char* hook);

  Engine& engine_;
  const char* hook_name_ = nullptr;
};

}  // namespace modu_runtime
