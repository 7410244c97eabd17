/* The ChuModLoader v3 ABI, as jackin offers it. docs/native-mods.md describes each entry. */
#ifndef JACKIN_CHUMOD_H
#define JACKIN_CHUMOD_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <windows.h>

#ifdef __cplusplus
#define CHUMOD_API extern "C" __declspec(dllexport)
extern "C" {
#else
#define CHUMOD_API __declspec(dllexport)
#endif

#define CHUMOD_API_VERSION 3

typedef struct ChuModInfo {
  uint32_t api_version;
  const char* loader_version;
  const char* game_module;
  uintptr_t game_base;
  uint32_t game_size;
  uintptr_t text_base;
  uint32_t text_size;
  uintptr_t rdata_base;
  uint32_t rdata_size;
  const char* game_version;
} ChuModInfo;

typedef void (*ChuModMessageCallback)(const char* topic, void* data, uint32_t size);

/* An int that is not a value is 0 for success. */
typedef struct ChuModAPI {
  uint32_t struct_size;

  void (*log)(const char* format, ...);
  uintptr_t (*aob_scan)(uintptr_t start, uint32_t size, const uint8_t* pattern, const char* mask);
  int (*mem_read)(uintptr_t address, void* into, uint32_t size);
  int (*mem_write)(uintptr_t address, const void* from, uint32_t size);
  int (*mem_fill)(uintptr_t address, uint8_t value, uint32_t size);
  int (*hook_create)(void* target, void* detour, void** original);
  int (*hook_enable)(void* target);
  int (*hook_disable)(void* target);
  int (*hook_remove)(void* target);
  int (*register_service)(const char* name, void* service);
  void* (*get_service)(const char* name);
  int (*publish)(const char* topic, void* data, uint32_t size);
  int (*subscribe)(const char* topic, ChuModMessageCallback callback);

  uintptr_t (*rtti_find_vtable)(const char* class_name);
  int (*config_get_int)(const char* key, int fallback);
  float (*config_get_float)(const char* key, float fallback);
  int (*config_get_bool)(const char* key, int fallback);
  int (*config_get_string)(const char* key, char* into, uint32_t room, const char* fallback);
  int (*config_set_int)(const char* key, int value);
  int (*config_set_float)(const char* key, float value);
  int (*config_set_bool)(const char* key, int value);
  int (*config_set_string)(const char* key, const char* value);

  void (*log_info)(const char* text);
  void (*log_warn)(const char* text);
  void (*log_error)(const char* text);
  const char* log_path;
  int (*toml_section_exists)(const char* section);
  int (*toml_get_bool)(const char* section, const char* key, int fallback);
  int (*toml_get_int)(const char* section, const char* key, int fallback);
  float (*toml_get_float)(const char* section, const char* key, float fallback);
  int (*toml_get_string)(const char* section, const char* key, char* into, uint32_t room,
                         const char* fallback);
  const char* (*get_manifest_path)(void);

  int (*reload_mod)(const char* name);
} ChuModAPI;

/* What a DLL can learn of the game by itself, when no loader tells it. */
static inline ChuModInfo chumod_standalone_info(void) {
  const char* base = (const char*)GetModuleHandleW(NULL);
  const IMAGE_NT_HEADERS* headers =
      (const IMAGE_NT_HEADERS*)(base + ((const IMAGE_DOS_HEADER*)base)->e_lfanew);
  const IMAGE_SECTION_HEADER* section = IMAGE_FIRST_SECTION(headers);
  static char path[MAX_PATH + 1];
  GetModuleFileNameA(NULL, path, MAX_PATH);
  const char* const last_slash = strrchr(path, '\\');
  ChuModInfo info = {CHUMOD_API_VERSION,
                     "standalone",
                     last_slash ? last_slash + 1 : path,
                     (uintptr_t)base,
                     (uint32_t)headers->OptionalHeader.SizeOfImage,
                     0,
                     0,
                     0,
                     0,
                     ""};
  for (int left = headers->FileHeader.NumberOfSections; left > 0; --left, ++section) {
    if (memcmp(section->Name, ".text", 6) == 0) {
      info.text_base = info.game_base + section->VirtualAddress;
      info.text_size = section->Misc.VirtualSize;
    } else if (memcmp(section->Name, ".rdata", 7) == 0) {
      info.rdata_base = info.game_base + section->VirtualAddress;
      info.rdata_size = section->Misc.VirtualSize;
    }
  }
  return info;
}

#ifdef __cplusplus
}
#endif

#ifndef CHUMOD_DUAL_MODE_DELAY_MS
#define CHUMOD_DUAL_MODE_DELAY_MS 3000
#endif

/* Exports chumod_init. With CHUMOD_DUAL_MODE_START() in DllMain, a DLL that no loader has started after the
 * delay starts itself, with a table whose functions are all NULL. Either way `init` runs once. */
#define CHUMOD_DUAL_MODE(init)                                                                         \
  static volatile LONG chumod_started;                                                                 \
  CHUMOD_API int chumod_init(const ChuModInfo* info, const ChuModAPI* api) {                           \
    return InterlockedExchange(&chumod_started, 1) ? 0 : init(info, api);                              \
  }                                                                                                    \
  static DWORD WINAPI chumod_start_alone(void* module) {                                               \
    static ChuModInfo info;                                                                            \
    static ChuModAPI api;                                                                              \
    /* jackin may take longer than the delay to reach this mod, and may decide not to start it. */     \
    const int has_loader = GetProcAddress(GetModuleHandleW(L"injector.dll"), "jackin_attach") != NULL; \
    for (int waited = 0; !has_loader && !chumod_started; waited += 50) {                               \
      if (waited >= CHUMOD_DUAL_MODE_DELAY_MS) {                                                       \
        info = chumod_standalone_info();                                                               \
        api.struct_size = sizeof api;                                                                  \
        chumod_init(&info, &api);                                                                      \
      } else {                                                                                         \
        Sleep(50);                                                                                     \
      }                                                                                                \
    }                                                                                                  \
    FreeLibraryAndExitThread((HMODULE)module, 0);                                                      \
  }                                                                                                    \
  struct chumod_dual_mode_takes_a_semicolon

/* The thread holds a reference to the DLL, so that unloading cannot pull its code away. */
#define CHUMOD_DUAL_MODE_START()                                                                            \
  do {                                                                                                      \
    HMODULE chumod_self;                                                                                    \
    if (GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, (LPCWSTR)&chumod_started, &chumod_self)) \
      CloseHandle(CreateThread(NULL, 0, chumod_start_alone, chumod_self, 0, NULL));                         \
  } while (0)

#endif
