// A script mod's Dusk DLL. It is on the stack of every call into the runtime, so a crash names the mod.
#include <dusk/mod_api.h>

#include "../entry.hpp"

// `jackin build` writes the folder of the mod's libraries over this text.
char library_folder[1024] = "JACKIN LIBRARY FOLDER";

namespace {

Engine* engine = nullptr;
void* overlay = nullptr;

void draw_tab(void*) {
  if (engine) modu_runtime::draw_mod(engine, overlay);
}

}  // namespace

DUSK_REQUIRE_API_VERSION

void mod_init(DuskModAPI* api) {
  engine = modu_runtime::start_mod(api, library_folder);
  if (engine) api->register_tab_content(draw_tab, nullptr);
}

void mod_tick(DuskModAPI*) {
  if (engine) modu_runtime::tick_mod(engine);
}

void mod_cleanup(DuskModAPI*) {
  if (engine) modu_runtime::stop_mod(engine);
  engine = nullptr;
}

DUSK_MOD_EXPORT void dusk_mod_set_imgui_ctx(void* context) { overlay = context; }
