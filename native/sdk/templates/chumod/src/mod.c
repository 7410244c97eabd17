// Greets the player in the log, with words from mods/config/MOD_NAME.ini. Make it do more.
#include <chumod.h>

static const ChuModAPI* loader;

CHUMOD_API const char* chumod_name(void) { return "MOD_NAME"; }
CHUMOD_API const char* chumod_version(void) { return "0.1.0"; }

CHUMOD_API int chumod_init(const ChuModInfo* info, const ChuModAPI* api) {
  char greeting[128];
  loader = api;
  api->config_get_string("greeting", greeting, sizeof greeting, "Jacked in");
  api->log("%s to %s", greeting, info->game_module);
  return 0;
}

CHUMOD_API void chumod_shutdown(void) { loader->log_info("Jacked out"); }
