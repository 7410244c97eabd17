#include "injector/ui/input_block.hpp"

#define DIRECTINPUT_VERSION 0x0800
#include <dinput.h>
#include <wrl/client.h>

#include <atomic>
#include <cstring>

#include "injector/game/hooks.hpp"
#include "injector/ui/captured_input.hpp"
#include "injector/ui/gamepad.hpp"

namespace jackin {

namespace {

constexpr size_t kKeyCount = 256;
constexpr size_t kGetDeviceStateSlot = 9;

std::atomic<bool (*)()> blocked;

Controls withheld_controls() { return blocked.load()() ? ~Controls{} : captured_controls(); }

void withhold(XINPUT_GAMEPAD& pad) {
  const Controls withheld = withheld_controls();
  const auto buttons = static_cast<WORD>((withheld >> kFirstButton).to_ulong());
  pad.wButtons &= ~buttons;
  if (buttons & kLeftTrigger) pad.bLeftTrigger = 0;
  if (buttons & kRightTrigger) pad.bRightTrigger = 0;
  if (withheld.all()) pad = {};
}

template <int kFunction>
struct KeyStateHook {
  static inline SHORT(WINAPI* original)(int);
  static SHORT WINAPI detour(int key) { return withheld_controls()[key & 0xFF] ? 0 : original(key); }
};

BOOL(WINAPI* get_keyboard_state)(BYTE*);

BOOL WINAPI on_get_keyboard_state(BYTE* keys) {
  const BOOL ok = get_keyboard_state(keys);
  const Controls withheld = withheld_controls();
  for (size_t key = 0; ok && key < kKeyCount; ++key) {
    if (withheld[key]) keys[key] = 0;
  }
  return ok;
}

template <int kLibrary>
struct GamepadHook {
  static inline DWORD(WINAPI* original)(DWORD, XINPUT_STATE*);
  static DWORD WINAPI detour(DWORD slot, XINPUT_STATE* state) {
    const DWORD result = original(slot, state);
    if (result == ERROR_SUCCESS && !is_reading_gamepads()) withhold(state->Gamepad);
    return result;
  }
  static void install(const wchar_t* library) {
    if (GetModuleHandleW(library)) hook_export(library, "XInputGetState", detour, original);
  }
};

HRESULT(STDMETHODCALLTYPE* get_device_state)(void*, DWORD, void*);

// Zero is at rest for a keyboard or a mouse, but not for a joystick, whose state is left alone.
HRESULT STDMETHODCALLTYPE on_get_device_state(void* device, DWORD size, void* state) {
  const HRESULT result = get_device_state(device, size, state);
  const bool is_mouse = size == sizeof(DIMOUSESTATE) || size == sizeof(DIMOUSESTATE2);
  const Controls withheld = withheld_controls();
  if (FAILED(result) || withheld.none() || (size != kKeyCount && !is_mouse)) return result;
  if (withheld.all()) {
    std::memset(state, 0, size);
  } else if (is_mouse) {
    BYTE* button = static_cast<DIMOUSESTATE*>(state)->rgbButtons;
    for (const int key : {VK_LBUTTON, VK_RBUTTON, VK_MBUTTON}) *button++ *= !withheld[key];
  } else {
    BYTE* const keys = static_cast<BYTE*>(state);
    for (size_t scan_code = 0; scan_code < kKeyCount; ++scan_code) {
      if (keys[scan_code] && withheld[key_at(scan_code)]) keys[scan_code] = 0;
    }
  }
  return result;
}

void hook_direct_input() {
  const auto create =
      find_export<decltype(&DirectInput8Create)>(GetModuleHandleW(L"dinput8.dll"), "DirectInput8Create");
  Microsoft::WRL::ComPtr<IDirectInput8W> direct_input;
  Microsoft::WRL::ComPtr<IDirectInputDevice8W> keyboard;
  if (!create || FAILED(create(GetModuleHandleW(nullptr), DIRECTINPUT_VERSION, IID_IDirectInput8W,
                               &direct_input, nullptr)))
    return;
  if (FAILED(direct_input->CreateDevice(GUID_SysKeyboard, &keyboard, nullptr))) return;
  hook_for_good("GetDeviceState", (*reinterpret_cast<void***>(keyboard.Get()))[kGetDeviceStateSlot],
                on_get_device_state, get_device_state);
}

}  // namespace

void block_polled_input(bool (*is_blocked)()) {
  if (blocked.exchange(is_blocked)) return;
  hook_export(L"user32.dll", "GetAsyncKeyState", KeyStateHook<0>::detour, KeyStateHook<0>::original);
  hook_export(L"user32.dll", "GetKeyState", KeyStateHook<1>::detour, KeyStateHook<1>::original);
  hook_export(L"user32.dll", "GetKeyboardState", on_get_keyboard_state, get_keyboard_state);
  GamepadHook<0>::install(L"xinput1_4.dll");
  GamepadHook<1>::install(L"xinput1_3.dll");
  GamepadHook<2>::install(L"xinput9_1_0.dll");
  hook_direct_input();
}

}  // namespace jackin
