#include "core.hpp"

#include "../files/mistake.hpp"

namespace modu_runtime {

namespace {

constexpr size_t kMostReports = 500;

template <class Table>
const Table* service(DuskModAPI* api, const char* name) {
  const void* const table = api->service_get(name);
  if (!table) throw Mistake("this mod's scripts need a later jackin; update jackin");
  return static_cast<const Table*>(table);
}

}  // namespace

Core::Core(DuskModAPI* table)
    : api(table),
      game(service<JackinGame>(table, JACKIN_GAME_SERVICE)),
      mod(service<JackinMod>(table, JACKIN_MOD_SERVICE)),
      hud(service<JackinHud>(table, JACKIN_HUD_SERVICE)),
      folder(table->mod_dir) {}

void Core::log(Level level, const std::string& text) const {
  (level == Level::kInfo      ? api->log_info
   : level == Level::kWarning ? api->log_warn
                              : api->log_error)("%s", text.c_str());
}

void Core::report(Level level, const std::string& text) {
  if (reported_.size() < kMostReports && reported_.insert(text).second) log(level, text);
}

}  // namespace modu_runtime
