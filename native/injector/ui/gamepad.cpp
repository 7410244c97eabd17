#include "injector/ui/gamepad.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

// Asking an empty slot takes milliseconds, so it is asked rarely.
constexpr ULONGLONG kRescanMs = 1000;

thread_local bool reading = false;
std::atomic<ULONGLONG> next_poll[XUSER_MAX_COUNT];

decltype(&XInputGetState) find_get_state() {
  for (const wchar_t* name : {L"xinput1_4.dll", L"xinput1_3.dll", L"xinput9_1_0.dll"}) {
    if (const auto found = find_export<decltype(&XInputGetState)>(LoadLibraryW(name), "XInputGetState"))
      return found;
  }
  return nullptr;
}

}  // namespace

WORD buttons_of(const XINPUT_GAMEPAD& pad) {
  constexpr int kTriggerThreshold = 128;
  return (pad.wButtons & ~(kLeftTrigger | kRightTrigger)) |
         (pad.bLeftTrigger > kTriggerThreshold ? kLeftTrigger : 0) |
         (pad.bRightTrigger > kTriggerThreshold ? kRightTrigger : 0);
}

XINPUT_GAMEPAD read_gamepads() {
  static const auto get_state = find_get_state();
  XINPUT_GAMEPAD all{};
  reading = true;
  for (DWORD slot = 0; get_state && slot < XUSER_MAX_COUNT; ++slot) {
    XINPUT_STATE state{};
    if (GetTickCount64() < next_poll[slot]) continue;
    if (get_state(slot, &state) != ERROR_SUCCESS) {
      next_poll[slot] = GetTickCount64() + kRescanMs;
      continue;
    }
    all.wButtons |= state.Gamepad.wButtons;
    all.bLeftTrigger = std::max(all.bLeftTrigger, state.Gamepad.bLeftTrigger);
    all.bRightTrigger = std::max(all.bRightTrigger, state.Gamepad.bRightTrigger);
    for (const auto axis :
         {&XINPUT_GAMEPAD::sThumbLX, &XINPUT_GAMEPAD::sThumbLY, &XINPUT_GAMEPAD::sThumbRY}) {
      if (std::abs(state.Gamepad.*axis) > std::abs(all.*axis)) all.*axis = state.Gamepad.*axis;
    }
  }
  reading = false;
  return all;
}

bool is_reading_gamepads() { return reading; }

}  // namespace jackin
