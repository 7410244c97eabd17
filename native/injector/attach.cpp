// What the proxy calls, under the loader lock. It only places the hooks that later bring jackin back.
#include <atomic>

#include "injector/base/output_capture.hpp"
#include "injector/game/hooks.hpp"
#include "injector/game/image.hpp"
#include "injector/game/main_window.hpp"
#include "injector/launch/launch.hpp"

namespace jackin {

namespace {

using namespace std::string_view_literals;

decltype(&CreateWindowExA) create_window;
DWORD(WINAPI* entry_point)(void*);
void (*before_entry_point)();

bool is_game_title(const char* title) {
  return !IS_INTRESOURCE(title) && (title == "MegaMan_BattleNetwork_LegacyCollection_Vol1"sv ||
                                    title == "MegaMan_BattleNetwork_LegacyCollection_Vol2"sv);
}

// The game may restart itself through Steam first, so mods wait for its window.
HWND WINAPI on_create_window(DWORD extended_style, const char* window_class, const char* title, DWORD style,
                             int x, int y, int width, int height, HWND parent, HMENU menu, HINSTANCE instance,
                             void* parameter) {
  static std::atomic_flag loaded;
  const bool is_first = is_game_title(title) && !loaded.test_and_set();
  if (is_first) load_mods();
  const HWND window = create_window(extended_style, window_class, title, style, x, y, width, height, parent,
                                    menu, instance, parameter);
  if (is_first && window) attach_to_window(window);
  return window;
}

// Vol. 2 looks these two up in order to disable them, after which no hook or patch could be placed.
template <int kLibrary>
struct LookUpGuard {
  static inline decltype(&GetProcAddress) original;

  static FARPROC WINAPI detour(HMODULE module, const char* name) {
    if (IS_INTRESOURCE(name) || (name != "NtProtectVirtualMemory"sv && name != "ZwProtectVirtualMemory"sv))
      return original(module, name);
    SetLastError(ERROR_PROC_NOT_FOUND);
    return nullptr;
  }
};

DWORD WINAPI on_entry_point(void* process_block) {
  before_entry_point();
  return entry_point(process_block);
}

// The exe's entry point runs once the loader lock is released.
void hook_entry_point(const std::string& purpose, void (*before)()) {
  before_entry_point = before;
  hook_for_good("the entry point, " + purpose,
                image_base() + image_headers().OptionalHeader.AddressOfEntryPoint, on_entry_point,
                entry_point);
}

void attach_to_legacy_collection() {
  hook_export(L"kernelbase.dll", "GetProcAddress", LookUpGuard<0>::detour, LookUpGuard<0>::original);
  hook_export(L"kernel32.dll", "GetProcAddress", LookUpGuard<1>::detour, LookUpGuard<1>::original);
  // Named here so that user32 is among this DLL's imports, and so is loaded by now.
  create_window = CreateWindowExA;
  if (!hook_export(L"user32.dll", "CreateWindowExA", on_create_window, create_window))
    log("so the game starts without mods");
  if (may_have_stage0_commands()) hook_entry_point("for stage0_commands", run_stage0_commands);
}

// Nothing is known of any other game, so its mods start before it does.
void attach_to_other_game() {
  hook_entry_point("where mods start", [] {
    load_mods();
    // Only now, or the launcher's window would pass for the game's.
    await_main_window(attach_to_window);
  });
}

void logging_failure(void (*attach)()) {
  try {
    attach();
  } catch (const std::exception& error) {
    log(error.what() + std::string("; the game starts without mods"));
  }
}

}  // namespace

}  // namespace jackin

extern "C" __declspec(dllexport) void jackin_attach() {
  jackin::logging_failure(jackin::attach_to_legacy_collection);
}

extern "C" __declspec(dllexport) void jackin_attach_generic() {
  jackin::logging_failure(jackin::attach_to_other_game);
}

extern "C" BOOL WINAPI DllMain(HINSTANCE, DWORD reason, void*) {
  if (reason == DLL_PROCESS_DETACH) jackin::flush_captured_output();
  return TRUE;
}
