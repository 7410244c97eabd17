// A ChuModLoader mod. It keeps the number of sessions and the time played in mods/config/play-time.ini, and
// offers the time to other mods as a service.
#include <chumod.h>

static const ChuModAPI* loader;
static ULONGLONG started_ms;
static int earlier_seconds;

static int seconds_played(void) { return earlier_seconds + (int)((GetTickCount64() - started_ms) / 1000); }

static struct { int (*seconds_played)(void); } service = {seconds_played};

CHUMOD_API const char* chumod_name(void) { return "Play time"; }
CHUMOD_API const char* chumod_version(void) { return "1.0.0"; }
CHUMOD_API const char* chumod_min_loader_version(void) { return "3.0.0"; }

CHUMOD_API int chumod_init(const ChuModInfo* info, const ChuModAPI* api) {
  const int session = api->config_get_int("sessions", 0) + 1;
  loader = api;
  started_ms = GetTickCount64();
  earlier_seconds = api->config_get_int("seconds", 0);
  api->config_set_int("sessions", session);
  api->log("session %d of %s, after %d minutes of play", session, info->game_module, earlier_seconds / 60);
  return api->register_service("play-time/api", &service);
}

CHUMOD_API void chumod_shutdown(void) { loader->config_set_int("seconds", seconds_played()); }
