#include "injector/game/main_window.hpp"

#include <map>
#include <mutex>
#include <utility>

#include "injector/game/hooks.hpp"

namespace jackin {

namespace {

constexpr SIZE kSmallestPicture{320, 200};
constexpr ULONG_PTR kDialogClass = 0x8002;

struct GameWindows {
  std::mutex mutex;
  // Each with the procedure that it had.
  std::map<HWND, WNDPROC> adopted;
};

std::atomic<bool (*)(HWND, UINT, WPARAM, LPARAM)> listeners[3];
std::atomic<void (*)(HWND)> on_first_found;
std::atomic<bool> is_seeking;
thread_local HHOOK message_hook;

bool is_main_window(HWND window) {
  RECT picture{};
  GetClientRect(window, &picture);
  return IsWindowVisible(window) && GetAncestor(window, GA_ROOT) == window &&
         !(GetWindowLongW(window, GWL_EXSTYLE) & WS_EX_TOOLWINDOW) &&
         GetClassLongPtrW(window, GCW_ATOM) != kDialogClass && picture.right >= kSmallestPicture.cx &&
         picture.bottom >= kSmallestPicture.cy;
}

BOOL CALLBACK consider(HWND window, LPARAM) {
  if (!is_seeking || !is_main_window(window) || !is_seeking.exchange(false)) return TRUE;
  adopt_game_window(window);
  if (const auto found = on_first_found.exchange(nullptr)) found(window);
  return FALSE;
}

// Games often make their window hidden or tiny, so it is judged whenever it is shown or sized.
LRESULT CALLBACK after_message(int code, WPARAM w, LPARAM l) {
  const LRESULT result = CallNextHookEx(nullptr, code, w, l);
  if (code != HC_ACTION) return result;
  const auto& handled = *reinterpret_cast<const CWPRETSTRUCT*>(l);
  if (handled.message == WM_WINDOWPOSCHANGED) consider(handled.hwnd, 0);
  if (!is_seeking && message_hook) UnhookWindowsHookEx(std::exchange(message_hook, nullptr));
  return result;
}

void seek_on_this_thread() {
  if (is_seeking && !message_hook)
    message_hook = SetWindowsHookExW(WH_CALLWNDPROCRET, after_message, nullptr, GetCurrentThreadId());
}

WNDPROC procedure_of(HWND window) {
  GameWindows& windows = immortal<GameWindows>();
  const std::lock_guard lock(windows.mutex);
  const auto found = windows.adopted.find(window);
  return found == windows.adopted.end() ? nullptr : found->second;
}

void forget(HWND window) {
  GameWindows& windows = immortal<GameWindows>();
  {
    const std::lock_guard lock(windows.mutex);
    windows.adopted.erase(window);
    is_seeking = windows.adopted.empty();
  }
  // The game may have shown the new one first.
  EnumThreadWindows(GetCurrentThreadId(), consider, 0);
  seek_on_this_thread();
}

LRESULT CALLBACK on_game_message(HWND window, UINT message, WPARAM w, LPARAM l) {
  for (const auto& listener : listeners) {
    // Windows frees raw input only in the default procedure.
    if (const auto hear = listener.load(); hear && hear(window, message, w, l))
      return message == WM_INPUT ? DefWindowProcW(window, message, w, l) : 0;
  }
  const auto call = IsWindowUnicode(window) ? CallWindowProcW : CallWindowProcA;
  const LRESULT result = call(procedure_of(window), window, message, w, l);
  if (message == WM_NCDESTROY) forget(window);
  return result;
}

// CreateWindowExA or CreateWindowExW, which tell us the threads that make windows.
template <class Char>
struct WindowMaker {
  static HWND WINAPI detour(DWORD extended_style, const Char* window_class, const Char* title, DWORD style,
                            int x, int y, int width, int height, HWND parent, HMENU menu, HINSTANCE instance,
                            void* parameter) {
    seek_on_this_thread();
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

void adopt_game_window(HWND window) {
  GameWindows& windows = immortal<GameWindows>();
  const std::lock_guard lock(windows.mutex);
  is_seeking = false;
  if (windows.adopted.contains(window)) return;
  const auto set = IsWindowUnicode(window) ? SetWindowLongPtrW : SetWindowLongPtrA;
  windows.adopted[window] =
      reinterpret_cast<WNDPROC>(set(window, GWLP_WNDPROC, reinterpret_cast<LONG_PTR>(on_game_message)));
}

bool is_game_window(HWND window) { return procedure_of(window) != nullptr; }

void listen_to_game_window(Listener listener, bool (*hear)(HWND, UINT, WPARAM, LPARAM)) {
  listeners[static_cast<int>(listener)] = hear;
}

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
  on_first_found = found;
  is_seeking = true;
  hook_export(L"user32.dll", "CreateWindowExA", WindowMaker<char>::detour, WindowMaker<char>::original);
  hook_export(L"user32.dll", "CreateWindowExW", WindowMaker<wchar_t>::detour, WindowMaker<wchar_t>::original);
}

}  // namespace jackin
