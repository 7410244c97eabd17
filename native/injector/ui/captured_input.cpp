#include "injector/ui/captured_input.hpp"

#include <mutex>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

constexpr ULONGLONG kCaptureLastsMs = 2000;
constexpr size_t kExtendedScanCode = 0x80;

struct Capture {
  std::mutex mutex;
  Controls controls;
  ULONGLONG renewed_at = 0;
};

bool is_captured_raw_input(const Controls& captured, LPARAM handle) {
  RAWINPUT raw{};
  UINT size = sizeof raw;
  const UINT read =
      GetRawInputData(reinterpret_cast<HRAWINPUT>(handle), RID_INPUT, &raw, &size, sizeof(RAWINPUTHEADER));
  if (read == UINT_MAX || raw.header.dwType != RIM_TYPEKEYBOARD) return captured.all();
  return !(raw.data.keyboard.Flags & RI_KEY_BREAK) && captured[raw.data.keyboard.VKey & 0xFF];
}

}  // namespace

void capture_controls(const Controls& controls) {
  Capture& capture = immortal<Capture>();
  const std::lock_guard lock(capture.mutex);
  capture.controls = controls;
  capture.renewed_at = GetTickCount64();
}

Controls captured_controls() {
  Capture& capture = immortal<Capture>();
  const std::lock_guard lock(capture.mutex);
  return GetTickCount64() - capture.renewed_at < kCaptureLastsMs ? capture.controls : Controls{};
}

size_t key_at(size_t scan_code) {
  // Windows names the number pad's keys as if Num Lock were off.
  constexpr size_t kFirstOfNumberPad = 0x47;
  constexpr BYTE kNumberPad[] = {VK_NUMPAD7, VK_NUMPAD8, VK_NUMPAD9, VK_SUBTRACT, VK_NUMPAD4,
                                 VK_NUMPAD5, VK_NUMPAD6, VK_ADD,     VK_NUMPAD1,  VK_NUMPAD2,
                                 VK_NUMPAD3, VK_NUMPAD0, VK_DECIMAL};
  if (scan_code - kFirstOfNumberPad < std::size(kNumberPad)) return kNumberPad[scan_code - kFirstOfNumberPad];
  const UINT prefix = scan_code & kExtendedScanCode ? 0xE000 : 0;
  return MapVirtualKeyW(prefix | (scan_code & ~kExtendedScanCode), MAPVK_VSC_TO_VK_EX) & 0xFF;
}

// Releases pass, or a key that was down before would stay down for the game. So do the system's Alt keys.
bool is_captured_message(HWND, UINT message, WPARAM w, LPARAM l) {
  const auto has = [](size_t control) { return captured_controls().test(control); };
  switch (message) {
    case WM_KEYDOWN:
      return has(w & 0xFF);
    case WM_CHAR:
      return has(key_at(LOBYTE(HIWORD(l)) | (HIWORD(l) & KF_EXTENDED ? kExtendedScanCode : 0)));
    case WM_LBUTTONDOWN:
    case WM_LBUTTONDBLCLK:
      return has(VK_LBUTTON);
    case WM_RBUTTONDOWN:
    case WM_RBUTTONDBLCLK:
      return has(VK_RBUTTON);
    case WM_MBUTTONDOWN:
    case WM_MBUTTONDBLCLK:
      return has(VK_MBUTTON);
    case WM_MOUSEWHEEL:
      return captured_controls().all();
    case WM_INPUT: {
      const Controls captured = captured_controls();
      return captured.any() && is_captured_raw_input(captured, l);
    }
    default:
      return false;
  }
}

}  // namespace jackin
