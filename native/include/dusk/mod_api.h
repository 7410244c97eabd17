/* The Dusk mod ABI, version 1, as jackin offers it. docs/native-mods.md describes each entry. */
#ifndef JACKIN_DUSK_MOD_API_H
#define JACKIN_DUSK_MOD_API_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DUSK_MOD_API_VERSION 1

#ifdef __cplusplus
extern "C" {
#endif

typedef struct DuskModAPI {
  uint32_t api_version;
  const char* mod_dir;

  void (*log_info)(const char* format, ...);
  void (*log_warn)(const char* format, ...);
  void (*log_error)(const char* format, ...);

  void* (*load_resource)(const char* path, size_t* size);
  void (*free_resource)(void* resource);

  void (*register_tab_content)(void (*draw)(void*), void* userdata);
  void (*register_menu_item)(void (*draw)(void*), void* userdata);

  void (*hook_install)(void* target, void* trampoline, void** original);
  void (*hook_pre)(void* target, int32_t (*callback)(void* args));
  void (*hook_post)(void* target, void (*callback)(void* args));
  void (*hook_replace)(void* target, void (*callback)(void* args));
  bool (*hook_dispatch_pre)(void* target, void* args);
  void (*hook_dispatch_post)(void* target, void* args);

  void (*service_publish)(const char* name, void* service);
  void* (*service_get)(const char* name);
} DuskModAPI;

/* Scripts are also built for the machine that tests them. */
#ifdef _WIN32
#define DUSK_VISIBLE __declspec(dllexport)
#else
#define DUSK_VISIBLE
#endif

#ifdef __cplusplus
}
#define DUSK_MOD_EXPORT extern "C" DUSK_VISIBLE
#define DUSK_REQUIRE_API_VERSION                                \
  extern "C" {                                                  \
  DUSK_VISIBLE uint32_t mod_api_version = DUSK_MOD_API_VERSION; \
  }
#else
#define DUSK_MOD_EXPORT DUSK_VISIBLE
#define DUSK_REQUIRE_API_VERSION DUSK_VISIBLE uint32_t mod_api_version = DUSK_MOD_API_VERSION;
#endif

/* Declared here so that a mod's plain extern "C" definitions are exported. mod_cleanup is optional. */
DUSK_MOD_EXPORT void mod_init(DuskModAPI* api);
DUSK_MOD_EXPORT void mod_tick(DuskModAPI* api);
DUSK_MOD_EXPORT void mod_cleanup(DuskModAPI* api);

#endif
