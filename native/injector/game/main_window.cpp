#include "injector/game/main_window.hpp"

#include <utility>

#include "injector/game/hooks.hpp"

namespace jackin {

namespace {

constexpr SIZE kSmallestPicture{320, 200};
constexpr ULONG_PTR kDialogClass = 0x8002;

void (*on_found)(HWND);
std::atomic_flag is_found;
thread_local HHOOK message_hook;

bool is_main_window(HWND window) {
  RECT picture{};
  GetClientRect(window, &picture);
  return IsWindowVisible(window) && GetAncestor(window, GA_ROOT) == window &&
         !(GetWindowLongW(window, GWL_EXSTYLE) & WS_EX_TOOLWINDOW) &&
         GetClassLongPtrW(window, GCW_ATOM) != kDialogClass && picture.right >= kSmallestPicture.cx &&
         picture.bottom >= kSmallestPicture.cy;
}

// Games often make their window hidden or tiny, so it is judged whenever it is shown or sized.
LRESULT CALLBACK after_message(int code, WPARAM w, LPARAM l) {
  const LRESULT result = CallNextHookEx(nullptr, code, w, l);
  if (code != HC_ACTION) return result;
  const auto& handled = *reinterpret_cast<const CWPRETSTRUCT*>(l);
  if (handled.message == WM_WINDOWPOSCHANGED && is_main_window(handled.hwnd) && !is_found.test_and_set())
    on_found(handled.hwnd);
  if (is_found.test() && message_hook) UnhookWindowsHookEx(std::exchange(message_hook, nullptr));
  return result;
}

// CreateWindowExA or CreateWindowExW, which tell us the threads that make windows.
template <class Char>
struct WindowMaker {
  static HWND WINAPI detour(DWORD extended_style, const Char* window_class, const Char* title, DWORD style,
                            int x, int y, int width, int height, HWND parent, HMENU menu, HINSTANCE instance,
                            void* parameter) {
    if (!is_found.test() && !message_hook)
      message_hook = SetWindowsHookExW(WH_CALLWNDPROCRET, after_message, nullptr, GetCurrentThreadId());
    return original(extended_style, window_class, title, style, x, y, width, height, parent, menu, instance,
                    parameter);
  }

  static inline decltype(&detour) original;
};

HWND awaited_window;
HHOOK showing_hook;

LRESULT CALLBACK raise_once_shown(int code, WPARAM w, LPARAM l) {
  const LRESULT result = CallNextHookEx(nullptr, code, w, l);
  if (code == HC_ACTION && reinterpret_cast<const CWPRETSTRUCT*>(l)->message == WM_WINDOWPOSCHANGED &&
      showing_hook && IsWindowVisible(awaited_window)) {
    UnhookWindowsHookEx(std::exchange(showing_hook, nullptr));
    bring_to_front(awaited_window);
  }
  return result;
}

}  // namespace

void bring_to_front(HWND window) {
  if (IsWindowVisible(window)) {
    log(SetForegroundWindow(window) ? "brought the game's window to the front"
                                    : "Windows did not let the game's window come to the front");
    return;
  }
  awaited_window = window;
  showing_hook = SetWindowsHookExW(WH_CALLWNDPROCRET, raise_once_shown, nullptr, GetCurrentThreadId());
}

void await_main_window(void (*found)(HWND)) {
  on_found = found;
  hook_export(L"user32.dll", "CreateWindowExA", WindowMaker<char>::detour, WindowMaker<char>::original);
  hook_export(L"user32.dll", "CreateWindowExW", WindowMaker<wchar_t>::detour, WindowMaker<wchar_t>::original);
}

}  // namespace jackin
