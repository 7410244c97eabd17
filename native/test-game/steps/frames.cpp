// The game's main loop: it takes messages, polls for input and presents frames.
#define DIRECTINPUT_VERSION 0x0800
#include <dinput.h>
#include <xinput.h>

#include "test-game/code.hpp"
#include "test-game/record.hpp"
#include "test-game/scene.hpp"
#include "test-game/step.hpp"

namespace test_game {
namespace {

constexpr DWORD longest_run_ms = 60'000;

LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM w, LPARAM l) {
  if (message == WM_KEYDOWN) Event("key").number("code", static_cast<int>(w)).write();
  if (message == WM_LBUTTONDOWN) Event("click").write();
  return DefWindowProcA(window, message, w, l);
}

HWND show_window() {
  WNDCLASSA window_class{};
  window_class.lpfnWndProc = on_message;
  window_class.lpszClassName = "stand-in";
  RegisterClassA(&window_class);
  return CreateWindowExA(0, window_class.lpszClassName, game_title(), WS_POPUP | WS_VISIBLE, 0, 0, 800, 500,
                         nullptr, nullptr, nullptr, nullptr);
}

ComPtr<IDirectInputDevice8W> open_keyboard(HWND window) {
  auto* create = find_function<decltype(DirectInput8Create)>(L"dinput8.dll", "DirectInput8Create");
  ComPtr<IDirectInput8W> direct_input;
  ComPtr<IDirectInputDevice8W> keyboard;
  check(create(GetModuleHandleW(nullptr), DIRECTINPUT_VERSION, IID_IDirectInput8W, &direct_input, nullptr),
        "start DirectInput");
  check(direct_input->CreateDevice(GUID_SysKeyboard, &keyboard, nullptr), "open the keyboard");
  check(keyboard->SetDataFormat(&c_dfDIKeyboard), "set the keyboard's format");
  check(keyboard->SetCooperativeLevel(window, DISCL_BACKGROUND | DISCL_NONEXCLUSIVE), "share the keyboard");
  check(keyboard->Acquire(), "acquire the keyboard");
  return keyboard;
}

/// Adds whether J is down, as each API tells it, and the first controller's buttons.
Event& add_polled_input(Event& event, IDirectInputDevice8W& keyboard) {
  static auto* get_gamepad = find_function<decltype(XInputGetState)>(L"xinput1_4.dll", "XInputGetState");
  BYTE keys[256]{};
  XINPUT_STATE gamepad{};
  check(keyboard.GetDeviceState(sizeof keys, keys), "read the keyboard");
  get_gamepad(0, &gamepad);
  return event.flag("asyncKey", GetAsyncKeyState('J') < 0)
      .flag("directInputKey", keys[DIK_J] != 0)
      .number("buttons", gamepad.Gamepad.wButtons);
}

/// frames, quick-frames: makes the titled window and records each frame. A file beside the exe asks it to
/// `resize`, `load-9`, `load-10`, `leave`, `crash` or `quit`.
template <DWORD frame_ms>
void frames(Arguments) {
  const HWND window = show_window();
  Scene scene(window);
  const auto keyboard = open_keyboard(window);
  for (const auto deadline = GetTickCount64() + longest_run_ms; !DeleteFileW(L"quit"); Sleep(frame_ms)) {
    if (GetTickCount64() > deadline) throw std::runtime_error("nobody asked the stand-in to quit");
    for (MSG message; PeekMessageA(&message, nullptr, 0, 0, PM_REMOVE);) {
      TranslateMessage(&message);
      DispatchMessageA(&message);
    }
    if (DeleteFileW(L"resize")) {
      SetWindowPos(window, nullptr, 0, 0, 1000, 640, SWP_NOZORDER);
      Event("resize").number("result", scene.resize()).write();
    }
    for (const int game : {9, 10}) {
      if (DeleteFileW((L"load-" + std::to_wstring(game)).c_str())) load_game(game);
    }
    if (DeleteFileW(L"crash")) TerminateProcess(GetCurrentProcess(), 1);
    if (DeleteFileW(L"leave")) leave_game();
    Event frame("frame");
    frame.number("gbaFrame", run_gba_frame());
    add_polled_input(frame, *keyboard.Get()).text("changedState", scene.present());
    frame.flag("drawnOn", scene.was_drawn_on()).number("width", scene.width()).write();
  }
}

}  // namespace

Steps frame_steps() { return {{L"frames", 0, frames<30>}, {L"quick-frames", 0, frames<10>}}; }

}  // namespace test_game
