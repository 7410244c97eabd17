// What every part of a mod may use: the injector's tables, the log, and a few counters.
#pragma once

#include <dusk/mod_api.h>
#include <jackin/game.h>
#include <jackin/hud.h>
#include <jackin/mod.h>

#include <string>
#include <unordered_set>

namespace modu_runtime {

enum class Level { kInfo, kWarning, kError };

class Core {
 public:
  // Throws Mistake if the injector lacks a service.
  explicit Core(DuskModAPI* table);
  Core(const Core&) = delete;

  void log(Level level, const std::string& text) const;
  // Logs a text only the first time.
  void report(Level level, const std::string& text);

  void note_changed_setting() {
    may_have_edits = true;
    settings_version++;
  }

  DuskModAPI* const api;
  const JackinGame* const game;
  const JackinMod* const mod;
  const JackinHud* const hud;
  const std::string folder;

  bool may_have_edits = false;
  // Goes up whenever a setting may have changed, so that public fields need not look at every tick.
  uint32_t settings_version = 0;
  // Variables below this address and above the running function's frame are a hook's locals.
  const void* stack_top = nullptr;

 private:
  std::unordered_set<std::string> reported_;
};

}  // namespace modu_runtime
