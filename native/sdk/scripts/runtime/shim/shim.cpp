// A script mod's Dusk DLL. It is on the stack of every call into the runtime, so a crash names the mod.
#include <dusk/mod_api.h>

#include "../entry.hpp"

// `jackin build` writes the folder of the mod's libraries over this text.
char library_folder[1024] = "JACKIN LIBRARY FOLDER";

namespace {

modu_runtime::ScriptMod* mod = nullptr;
void* overlay = nullptr;

void draw_tab(void*) {
  if (mod) modu_runtime::draw_mod(mod, overlay);
}

}  // namespace

DUSK_REQUIRE_API_VERSION

void mod_init(DuskModAPI* api) {
  mod = modu_runtime::start_mod(api, library_folder);
  if (mod) api->register_tab_content(draw_tab, nullptr);
}

void mod_tick(DuskModAPI*) {
  if (mod) modu_runtime::tick_mod(mod);
}

void mod_cleanup(DuskModAPI*) {
  if (mod) modu_runtime::stop_mod(mod);
  mod = nullptr;
}

DUSK_MOD_EXPORT void dusk_mod_set_imgui_ctx(void* context) { overlay = context; }
