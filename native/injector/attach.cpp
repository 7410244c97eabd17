// What the proxy calls, under the loader lock. It only places the hooks that later bring jackin back.
#include <atomic>
#include <cstdio>

#include "injector/base/files.hpp"
#include "injector/base/output_capture.hpp"
#include "injector/game/hooks.hpp"
#include "injector/game/image.hpp"
#include "injector/game/main_window.hpp"
#include "injector/launch/launch.hpp"
#include "injector/launch/session.hpp"

namespace jackin {

namespace {

using namespace std::string_view_literals;

decltype(&CreateWindowExA) create_window;
bool is_attached = false;
DWORD(WINAPI* entry_point)(void*);
void (*before_entry_point)();

bool is_game_title(const char* title) {
  return !IS_INTRESOURCE(title) && (title == "MegaMan_BattleNetwork_LegacyCollection_Vol1"sv ||
                                    title == "MegaMan_BattleNetwork_LegacyCollection_Vol2"sv);
}

// Should an update change the title, the log shows the new one.
void log_other_title(const char* title) {
  constexpr int kMostTitles = 8;
  static std::atomic<int> count;
  if (!IS_INTRESOURCE(title) && *title && count++ < kMostTitles)
    log(title, tagged("trouble") + "passed over a window with another title: ");
}

// The game may restart itself through Steam first, so mods wait for its window.
HWND WINAPI on_create_window(DWORD extended_style, const char* window_class, const char* title, DWORD style,
                             int x, int y, int width, int height, HWND parent, HMENU menu, HINSTANCE instance,
                             void* parameter) {
  static std::atomic_flag loaded;
  const bool is_games = is_game_title(title);
  const bool is_first = is_games && !loaded.test_and_set();
  if (is_first) load_mods();
  if (!loaded.test()) log_other_title(title);
  const HWND window = create_window(extended_style, window_class, title, style, x, y, width, height, parent,
                                    menu, instance, parameter);
  if (is_games && window) adopt_game_window(window);
  if (is_first && window) attach_to_window(window);
  return window;
}

std::atomic_flag has_hidden;

// Vol. 2 looks these two up in order to disable them, after which no hook or patch could be placed.
template <int kLibrary>
struct LookUpGuard {
  static inline decltype(&GetProcAddress) original;

  static FARPROC WINAPI detour(HMODULE module, const char* name) {
    if (IS_INTRESOURCE(name) || (name != "NtProtectVirtualMemory"sv && name != "ZwProtectVirtualMemory"sv))
      return original(module, name);
    if (!has_hidden.test_and_set()) log(std::string("hid ") + name + " from a look-up");
    SetLastError(ERROR_PROC_NOT_FOUND);
    return nullptr;
  }
};

DWORD WINAPI on_entry_point(void* process_block) {
  before_entry_point();
  return entry_point(process_block);
}

// The exe's entry point runs once the loader lock is released.
bool hook_entry_point(void (*before)(), std::string_view loss = "") {
  before_entry_point = before;
  return hook_for_good("the entry point", image_base() + image_headers().OptionalHeader.AddressOfEntryPoint,
                       on_entry_point, entry_point, loss);
}

void attach_to_legacy_collection() {
  hook_export(L"kernelbase.dll", "GetProcAddress", LookUpGuard<0>::detour, LookUpGuard<0>::original);
  hook_export(L"kernel32.dll", "GetProcAddress", LookUpGuard<1>::detour, LookUpGuard<1>::original);
  // Named here so that user32 is among this DLL's imports, and so is loaded by now.
  create_window = CreateWindowExA;
  if (!hook_export(L"user32.dll", "CreateWindowExA", on_create_window, create_window))
    log("without that hook, the game starts without mods", tagged("gave-up"));
  // The commands may change the mods, so nothing is looked at before them.
  if (may_have_stage0_commands())
    hook_entry_point(run_stage0_commands, "stage0_commands will not run");
  else
    prepare_mods();
}

// Nothing is known of any other game, so its mods start before it does.
void attach_to_other_game() {
  const auto start = [] {
    load_mods();
    // Only now, or the launcher's window would pass for the game's.
    await_main_window(attach_to_window);
  };
  if (!hook_entry_point(start)) log("without that hook, the game starts without mods", tagged("gave-up"));
}

void log_launch() {
  SYSTEMTIME now;
  GetSystemTime(&now);
  char time[48];
  std::snprintf(time, sizeof time, "%d-%02d-%02d %02d:%02d:%02d UTC", now.wYear, now.wMonth, now.wDay,
                now.wHour, now.wMinute, now.wSecond);
  const std::string exe = narrow(exe_path());
  log("launch of " + exe, tagged("launch", exe));
  log("process " + std::to_string(GetCurrentProcessId()) + " on " +
          (wine_version() ? std::string("Wine ") + wine_version() : "Windows") + ", " + time,
      tagged("time", time));
}

void logging_failure(void (*attach)()) {
  try {
    is_attached = true;
    log_launch();
    hook_session_end();
    attach();
  } catch (const std::exception& error) {
    log(error.what() + std::string("; the game starts without mods"), tagged("gave-up"));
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
  if (reason == DLL_PROCESS_DETACH && jackin::is_attached) {
    jackin::flush_captured_output();
    jackin::log("the game has exited", jackin::tagged("exited"));
  }
  return TRUE;
}
