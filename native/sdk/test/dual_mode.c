// Compiled as C and as C++. Each start adds a line to starts.txt.
#define CHUMOD_DUAL_MODE_DELAY_MS 100
#include <chumod.h>
#include <stdio.h>

static int start(const ChuModInfo* info, const ChuModAPI* api) {
  FILE* const file = fopen("starts.txt", "ab");
  fprintf(file, "%s in %s, %s a log, %s code\n", info->loader_version, info->game_module,
          api->log ? "with" : "without", info->text_size > 0 ? "with" : "without");
  return fclose(file);
}

CHUMOD_DUAL_MODE(start);

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void* reserved) {
  (void)module, (void)reserved;
  if (reason == DLL_PROCESS_ATTACH) CHUMOD_DUAL_MODE_START();
  return TRUE;
}

// Holds jackin up for longer than the delay, before it calls chumod_init.
CHUMOD_API const char* chumod_name(void) {
  Sleep(4 * CHUMOD_DUAL_MODE_DELAY_MS);
  return "Dual";
}
