// Greets the player in the log, with words from res/greeting.txt, and counts frames. Make it do more.
#include <dusk/hook.hpp>

DUSK_REQUIRE_API_VERSION

static unsigned frames = 0;

void mod_init(DuskModAPI* api) {
  dusk::init(api);
  size_t size = 0;
  if (void* const greeting = api->load_resource("greeting.txt", &size)) {
    api->log_info("%.*s", static_cast<int>(size), static_cast<const char*>(greeting));
    api->free_resource(greeting);
  }
}

void mod_tick(DuskModAPI*) { ++frames; }

void mod_cleanup(DuskModAPI* api) { api->log_info("Jacked out after %u frames", frames); }
