#include "injector/ui/game_input.hpp"

#include <windowsx.h>

#include <algorithm>
#include <mutex>
#include <thread>

#include "injector/base/win32.hpp"
#include "injector/game/main_window.hpp"
#include "injector/ui/gamepad.hpp"
#include "injector/ui/hud.hpp"
#include "injector/ui/input_block.hpp"
#include "injector/ui/overlay.hpp"

namespace jackin {

namespace {

constexpr DWORD kPadPollMs = 8;
constexpr DWORD kPadIdleMs = 1000;
constexpr LPARAM kExtendedKey = 1 << 24;

struct GameInput {
  std::mutex mutex;
  std::atomic_flag is_watched, has_captured;
  std::atomic<ULONGLONG> last_read;
  JackinInput state{};
  XINPUT_GAMEPAD pad{};
};

void set_key(JackinInput& state, unsigned code, bool is_down) {
  state.key_presses[code & 0xFF] += is_down && !state.keys[code & 0xFF];
  state.keys[code & 0xFF] = is_down;
}

void note_key(JackinInput& state, WPARAM code, LPARAM details, bool is_down) {
  if (code < VK_SHIFT || code > VK_MENU) return set_key(state, code, is_down);
  const unsigned left = VK_LSHIFT + 2 * (code - VK_SHIFT);
  const bool is_right = code == VK_SHIFT
                            ? MapVirtualKeyW((details >> 16) & 0xFF, MAPVK_VSC_TO_VK_EX) == VK_RSHIFT
                            : (details & kExtendedKey) != 0;
  set_key(state, left + is_right, is_down);
  set_key(state, code, state.keys[left] || state.keys[left + 1]);
}

void note_message(JackinInput& state, UINT message, WPARAM w, LPARAM l) {
  const bool may_press = !overlay_holds_input();
  if (message == WM_KEYDOWN || message == WM_SYSKEYDOWN) note_key(state, w, l, may_press);
  if (message == WM_KEYUP || message == WM_SYSKEYUP) note_key(state, w, l, false);
  if (message == WM_KILLFOCUS || message == WM_DESTROY) std::ranges::fill(state.keys, 0);
  if (message < WM_MOUSEFIRST || message > WM_MOUSELAST) return;
  for (const auto& [code, bit] :
       {std::pair{VK_LBUTTON, MK_LBUTTON}, {VK_RBUTTON, MK_RBUTTON}, {VK_MBUTTON, MK_MBUTTON}})
    set_key(state, code, may_press && (w & bit));
}

bool hear_game_input(HWND window, UINT message, WPARAM w, LPARAM l) {
  GameInput& input = immortal<GameInput>();
  const bool is_pointer = message >= WM_MOUSEMOVE && message <= WM_LBUTTONDBLCLK;
  RECT client{};
  if (is_pointer) GetClientRect(window, &client);
  const ImVec2 size(std::max(1L, client.right), std::max(1L, client.bottom)),
      at(GET_X_LPARAM(l), GET_Y_LPARAM(l));
  {
    const std::lock_guard lock(input.mutex);
    note_message(input.state, message, w, l);
    if (is_pointer) {
      input.state.pointer_x = at.x / hud_scale(size);
      input.state.pointer_y = at.y / hud_scale(size);
    }
  }
  return is_pointer && !overlay_holds_input() &&
         point_at_hud(message, w & MK_LBUTTON, {at.x / size.x, at.y / size.y});
}

// On a thread of its own, because asking a controller can take milliseconds.
void poll_pads() {
  GameInput& input = immortal<GameInput>();
  for (;; Sleep(kPadPollMs)) {
    const bool is_heard =
        GetTickCount64() - input.last_read < kPadIdleMs && is_game_window(GetForegroundWindow());
    const XINPUT_GAMEPAD pad = is_heard ? read_gamepads() : XINPUT_GAMEPAD{};
    const std::lock_guard lock(input.mutex);
    input.pad = pad;
  }
}

}  // namespace

void watch_game_input() {
  if (immortal<GameInput>().is_watched.test_and_set()) return;
  listen_to_game_window(Listener::kGameInput, hear_game_input);
  std::thread(poll_pads).detach();
}

void keep_from_game(const Controls& controls) {
  capture_controls(controls);
  if (controls.none() || immortal<GameInput>().has_captured.test_and_set()) return;
  listen_to_game_window(Listener::kCapture, is_captured_message);
  block_polled_input(overlay_holds_input);
}

JackinInput read_game_input() {
  GameInput& input = immortal<GameInput>();
  input.last_read = GetTickCount64();
  const std::lock_guard lock(input.mutex);
  if (overlay_holds_input()) {
    std::ranges::fill(input.state.keys, 0);
    return input.state;
  }
  JackinInput now = input.state;
  const WORD buttons = buttons_of(input.pad);
  for (unsigned bit = 0; bit < std::size(now.buttons); ++bit) now.buttons[bit] = (buttons >> bit) & 1;
  const auto axis = [](SHORT value) { return std::max(-1.f, value / 32767.f); };
  now.left_x = axis(input.pad.sThumbLX);
  now.left_y = axis(input.pad.sThumbLY);
  now.right_x = axis(input.pad.sThumbRX);
  now.right_y = axis(input.pad.sThumbRY);
  return now;
}

}  // namespace jackin
