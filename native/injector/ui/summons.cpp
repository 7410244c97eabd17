#include "injector/ui/summons.hpp"

#include "injector/base/log.hpp"
#include "injector/ui/gamepad.hpp"

namespace jackin {

namespace {

constexpr ULONGLONG kPointerWaitMs = 50;

bool has_launch_option() {
  const std::wstring setting = environment(L"JACKIN_LAUNCHER");
  return (!setting.empty() && setting != L"0") || wcsstr(GetCommandLineW(), L" --jackin-launcher");
}

// Wine knows nothing of a key that went down before it had a window. X tells it which keys are down when the
// pointer enters one, so a single pixel is shown under the pointer, without taking the focus.
void learn_held_keys() {
  POINT pointer{};
  GetCursorPos(&pointer);
  const HWND window =
      CreateWindowExW(WS_EX_TOOLWINDOW | WS_EX_NOACTIVATE | WS_EX_TOPMOST, L"BUTTON", nullptr, WS_POPUP,
                      pointer.x, pointer.y, 1, 1, nullptr, nullptr, nullptr, nullptr);
  if (!window) return;
  ShowWindow(window, SW_SHOWNOACTIVATE);
  MSG message;
  for (const ULONGLONG end = GetTickCount64() + kPointerWaitMs;
       !PeekMessageW(&message, window, WM_MOUSEMOVE, WM_MOUSEMOVE, PM_REMOVE) && GetTickCount64() < end;)
    Sleep(1);
  while (PeekMessageW(&message, window, 0, 0, PM_REMOVE)) DispatchMessageW(&message);
  DestroyWindow(window);
}

bool is_shift_held() {
  // A Deck's Game Mode shows one window at a time, and must not take that pixel for the game.
  if (wine_version() && environment(L"GAMESCOPE_WAYLAND_DISPLAY").empty()) learn_held_keys();
  return GetAsyncKeyState(VK_SHIFT) < 0;
}

// Only in a game that uses XInput, because loading it would double a warm launch's stall.
bool is_shoulder_held() {
  return GetModuleHandleW(L"xinput1_4.dll") &&
         read_gamepads().wButtons & (XINPUT_GAMEPAD_LEFT_SHOULDER | XINPUT_GAMEPAD_RIGHT_SHOULDER);
}

}  // namespace

bool is_launcher_summoned() {
  const char* const how = has_launch_option()  ? "a launch option"
                          : is_shift_held()    ? "Shift"
                          : is_shoulder_held() ? "a shoulder button"
                                               : nullptr;
  if (how) log(std::string(how) + " asks for the launcher");
  return how != nullptr;
}

}  // namespace jackin
