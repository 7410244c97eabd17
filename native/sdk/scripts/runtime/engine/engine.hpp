// All of a mod that its scripts can reach. The code that drives it lies above, from frame/ to mod/.
#pragma once

#include <ScriptRuntime.h>

#include <map>

#include "audio.hpp"
#include "core.hpp"
#include "input.hpp"
#include "scene.hpp"
#include "stage.hpp"

class Engine : public modu_runtime::Core {
 public:
  using Core::Core;

  // The one whose code is on the stack.
  static Engine* running();

  // Makes this the running engine, and `context` or else its own the current ImGui context. It must be a
  // local.
  class Turn {
   public:
    explicit Turn(Engine& engine, ImGuiContext* context = nullptr);
    ~Turn();

   private:
    Engine* engine_before_;
    ImGuiContext* context_before_;
  };

  // Moves the clock on, and reads the game's input.
  void begin_frame(float dt);
  // In the mod's tab.
  modu_runtime::Object* selected() const { return scene.find(selected_id); }

  modu_runtime::Stage stage;
  modu_runtime::Input input;
  modu_runtime::SharedVariables shared_variables;
  modu_runtime::Scene scene;
  modu_runtime::Audio audio{*this};
  std::map<std::string, ImGuiStyle> style_presets;

  modu_runtime::Instance* running_script = nullptr;
  int selected_id = -1;
  double time = 0;
  // 0 for none.
  float fps_cap = 0;
  bool just_loaded = false;
  // The tab has been drawn in this frame or the last, so what a script looks for may be half typed.
  int frames_of_editing = 0;

 private:
  uint32_t load_count_ = 0;
};
