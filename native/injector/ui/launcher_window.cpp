#include "injector/ui/launcher_window.hpp"

#include <algorithm>
#include <utility>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

constexpr const wchar_t* kClass = L"jackin launcher";
constexpr SIZE kSize{1120, 700}, kLeastSize{820, 480};
constexpr DWORD kStyle = WS_OVERLAPPEDWINDOW;

// Both came with Windows 10.
void* set_dpi_awareness(void* awareness) {
  const auto set =
      find_export<void*(WINAPI*)(void*)>(GetModuleHandleW(L"user32.dll"), "SetThreadDpiAwarenessContext");
  return set ? set(awareness) : nullptr;
}

float dpi_scale(HWND window) {
  const auto get = find_export<UINT(WINAPI*)(HWND)>(GetModuleHandleW(L"user32.dll"), "GetDpiForWindow");
  return get ? std::max(1.f, get(window) / 96.f) : 1;
}

}  // namespace

LauncherWindow::LauncherWindow()
    : game_dpi_awareness_(set_dpi_awareness(DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE)) {
  WNDCLASSW window_class{};
  window_class.lpfnWndProc = on_message;
  window_class.hInstance = GetModuleHandleW(nullptr);
  window_class.hCursor = LoadCursor(nullptr, IDC_ARROW);
  window_class.lpszClassName = kClass;
  RegisterClassW(&window_class);
  window_ = CreateWindowExW(WS_EX_ACCEPTFILES, kClass, L"jackin", kStyle, 0, 0, kSize.cx, kSize.cy, nullptr,
                            nullptr, window_class.hInstance, nullptr);
  if (!window_) {
    const std::string cause = describe_error();
    set_dpi_awareness(game_dpi_awareness_);
    throw Failure("no window can be made: " + cause);
  }
  SetWindowLongPtrW(window_, GWLP_USERDATA, reinterpret_cast<LONG_PTR>(this));
  place();
}

LauncherWindow::~LauncherWindow() {
  DestroyWindow(window_);
  set_dpi_awareness(game_dpi_awareness_);
}

// Proton reports 96 DPI on any screen, so a tall screen scales the window too. It always fits.
void LauncherWindow::place() {
  MONITORINFO monitor{};
  monitor.cbSize = sizeof monitor;
  GetMonitorInfoW(MonitorFromWindow(window_, MONITOR_DEFAULTTOPRIMARY), &monitor);
  const RECT& work = monitor.rcWork;
  const LONG room_x = work.right - work.left, room_y = work.bottom - work.top;
  scale_ = std::min(std::max(dpi_scale(window_), room_y / 1080.f), std::max(1.f, room_y / 600.f));
  RECT frame{0, 0, static_cast<LONG>(kSize.cx * scale_), static_cast<LONG>(kSize.cy * scale_)};
  AdjustWindowRect(&frame, kStyle, FALSE);
  const LONG width = std::min(frame.right - frame.left, room_x),
             height = std::min(frame.bottom - frame.top, room_y);
  SetWindowPos(window_, HWND_TOP, work.left + (room_x - width) / 2, work.top + (room_y - height) / 2, width,
               height, SWP_SHOWWINDOW);
  SetForegroundWindow(window_);
}

bool LauncherWindow::pump() {
  // Only this window's, so that the game finds its own messages where it left them.
  for (MSG message; PeekMessageW(&message, window_, 0, 0, PM_REMOVE);) {
    TranslateMessage(&message);
    DispatchMessageW(&message);
  }
  return !closed_;
}

bool LauncherWindow::take_resize() { return std::exchange(resized_, false); }

LRESULT CALLBACK LauncherWindow::on_message(HWND window, UINT message, WPARAM w, LPARAM l) {
  auto* const self = reinterpret_cast<LauncherWindow*>(GetWindowLongPtrW(window, GWLP_USERDATA));
  if (!self) return DefWindowProcW(window, message, w, l);
  if (message == WM_LBUTTONDOWN) SetCapture(window);
  if (message == WM_LBUTTONUP) ReleaseCapture();
  if (self->input_.take(window, message, w, l)) return 0;
  switch (message) {
    case WM_CLOSE:
      self->closed_ = true;
      return 0;
    case WM_SIZE:
      self->resized_ = w != SIZE_MINIMIZED;
      return 0;
    case WM_DPICHANGED:
      self->place();
      return 0;
    case WM_GETMINMAXINFO:
      reinterpret_cast<MINMAXINFO*>(l)->ptMinTrackSize = {static_cast<LONG>(kLeastSize.cx * self->scale_),
                                                          static_cast<LONG>(kLeastSize.cy * self->scale_)};
      return 0;
    default:
      return DefWindowProcW(window, message, w, l);
  }
}

}  // namespace jackin
