#include "injector/lua_hooks/lua_hooks.hpp"

#include <list>
#include <thread>

#include "injector/game/frames.hpp"
#include "injector/game/functions.hpp"
#include "injector/game/gba.hpp"
#include "injector/lua_hooks/layer.hpp"
#include "injector/ui/hook_conflicts.hpp"

namespace jackin {

namespace {

constexpr DWORD kEditPollMs = 150;

struct RunningMod : HooksMod {
  using HooksMod::HooksMod;

  // The old hooks run until the new file has started.
  void load() {
    withdraw_report();
    try {
      Script& fresh = *new Script(*this, push_layer);
      fresh.start();
      if (script) script->retire();
      (script = &fresh)->activate();
    } catch (const Failure& error) {
      return report_failure(error.what());
    }
    if (const int32_t game = loaded_game(); game != kNoGame) script->raise_game_load(game);
  }

  Script* script = nullptr;
  std::atomic<bool> is_edited;
};

struct RunningMods {
  // Between a reload and the loading of a game.
  std::recursive_mutex mutex;
  std::string library;
  std::list<RunningMod> all;
};

void tell_of_game_load(uint32_t game, void*) {
  RunningMods& mods = immortal<RunningMods>();
  const std::lock_guard lock(mods.mutex);
  for (RunningMod& mod : mods.all) {
    if (mod.script) mod.script->raise_game_load(game);
  }
}

// Between frames, because `game_load` may call the game.
void reload_edited() {
  RunningMods& mods = immortal<RunningMods>();
  for (RunningMod& mod : mods.all) {
    if (!mod.is_edited) continue;
    const std::unique_lock lock(mods.mutex, std::try_to_lock);
    if (!lock) return;
    mod.is_edited = false;
    mod.load();
    if (mod.script && mod.script->is_active()) mod.log("its hooks are reloaded");
  }
}

void watch_for_edits() {
  for (;; Sleep(kEditPollMs)) {
    for (RunningMod& mod : immortal<RunningMods>().all) {
      if (mod.sees_edit()) mod.is_edited = true;
    }
  }
}

}  // namespace

void start_lua_hooks(protocol::LuaHooks hooks) {
  RunningMods& mods = immortal<RunningMods>();
  mods.library = std::move(hooks.library);
  for (protocol::HooksMod& mod : hooks.mods)
    mods.all.emplace_back(std::move(mod), mods.library, std::ssize(mods.all));
  for (const RunningMod& mod : mods.all) note_title(mod.name, mod.title);
  follow_game_loads();
  for (RunningMod& mod : mods.all) mod.load();
  call_on_game_load({tell_of_game_load});
  if (std::ranges::none_of(mods.all, &RunningMod::is_developer_mode)) return;
  start_frame_ticks(reload_edited);
  std::thread(watch_for_edits).detach();
}

}  // namespace jackin
