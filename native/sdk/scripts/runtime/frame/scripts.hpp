// The scripts' libraries, their instances, and the calling of their hooks.
#pragma once

#include <deque>

#include "../engine/engine.hpp"

namespace modu_runtime {

// Of a library that has RenderEditorWindow.
struct ScriptWindow {
  const Library* library;
  // Made when it is first drawn.
  std::unique_ptr<Instance> instance = nullptr;
  bool is_open = false;
};

class Scripts {
 public:
  explicit Scripts(Engine& engine) : engine_(engine) {}

  // From the text of scripts.txt.
  void load(const std::string& folder, const std::string& list);
  Instance& attach(Object& object, ScriptComponent script);
  void detach(Object& object, size_t slot);
  // Call after an object has gone.
  void relist();

  void tick(float dt);
  // The benchmark's measure: the tick functions of the instances that have begun, and nothing else.
  void call_directly(uint32_t count, float dt);
  void draw_inspector(Instance& instance);
  void draw_window(ScriptWindow& window);
  void close_window(ScriptWindow& window);

  std::deque<Library> libraries;
  std::vector<ScriptWindow> windows;
  std::vector<Instance*> instances;
  bool runs_spec = false, runs_test_editor = false;

 private:
  const Library* find(const std::string& path, std::string& problem) const;
  std::unique_ptr<Instance> make_instance(const Library* library);
  void tick_slowly(Instance& instance, float dt);
  void draw(Instance& instance, Draw hook, const char* name, SceneObject* object);
  // Call from a catch block.
  void switch_off(Instance& instance, const char* hook);

  Engine& engine_;
  const char* hook_name_ = nullptr;
};

}  // namespace modu_runtime
