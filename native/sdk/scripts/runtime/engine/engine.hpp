// One running script mod. Mods share the runtime's library, so all of a mod's state is here.
#pragma once

#include <ScriptRuntime.h>
#include <dusk/mod_api.h>
#include <jackin/game.h>
#include <jackin/hud.h>
#include <jackin/mod.h>

#include "../editor/editor.hpp"
#include "../files/store.hpp"
#include "audio.hpp"
#include "hud.hpp"
#include "input.hpp"
#include "scene.hpp"
#include "scripts.hpp"
#include "stage.hpp"

namespace modu_runtime {
enum class Level { kInfo, kWarning, kError };
}

class Engine {
 public:
  // Throws Mistake if the injector lacks a service.
  Engine(DuskModAPI* table, const std::string& libraries);
  ~Engine();

  // The one whose code is on the stack.
  static Engine* running();

  void start();
  void frame(float dt);
  // Within a window of `context`.
  void draw(ImGuiContext* context);

  void log(modu_runtime::Level level, const std::string& text) const;
  // Logs a text only the first time.
  void report(modu_runtime::Level level, const std::string& text);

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

  DuskModAPI* const api;
  const JackinGame* const game;
  const JackinMod* const mod;
  const std::string folder, library_folder;

  modu_runtime::Stage stage;
  modu_runtime::Input input;
  modu_runtime::Scripts scripts{*this};
  modu_runtime::Scene scene;
  modu_runtime::Hud hud;
  modu_runtime::Audio audio{*this};
  modu_runtime::Store store{*this};
  modu_runtime::Editor editor{*this};

  double time = 0;
  std::optional<std::chrono::steady_clock::time_point> last_tick;
  // 0 for none.
  float fps_cap = 0;
  bool just_loaded = false;
  bool may_have_edits = false;
  // Goes up whenever a setting may have changed, so that public fields need not look at every tick.
  uint32_t settings_version = 0;
  // The tab has been drawn in this frame or the last, so what a script looks for may be half typed.
  int frames_of_editing = 0;
  // Variables below this address and above the running function's frame are a hook's locals.
  const void* stack_top = nullptr;

 private:
  void update_objects(float dt);
  void keep_house(float dt);

  std::unordered_set<std::string> reported_;
  uint32_t load_count_ = 0;
  std::string list_path_;
  uint64_t list_stamp_ = 0;
  float until_look_ = 0, until_save_ = 0;
  bool is_reloading_ = false;
};
