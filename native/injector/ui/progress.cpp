#include "injector/ui/progress.hpp"

#include <atomic>
#include <mutex>

#include "injector/base/language.hpp"
#include "injector/base/log.hpp"
#include "injector/base/system_fonts.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

struct Progress::Shared {
  const Handle ended = own(CreateEventW(nullptr, TRUE, FALSE, nullptr));
  std::atomic<bool> is_shown;
  std::mutex mutex;
  std::wstring step;
};

namespace {

constexpr const wchar_t* kProgressClass = L"jackin progress";
constexpr DWORD kQuietMs = 500;
constexpr DWORD kRepaintMs = 50;
constexpr DWORD kClosingMs = 1000;
constexpr SIZE kProgressSize{520, 104};
constexpr int kProgressMargin = 22;
constexpr int kStripeHeight = 4;
constexpr ULONGLONG kSweepMs = 1600;

constexpr COLORREF gdi_colour(ImU32 ink) {
  return RGB(ink >> IM_COL32_R_SHIFT & 255, ink >> IM_COL32_G_SHIFT & 255, ink >> IM_COL32_B_SHIFT & 255);
}

void fill_area(HDC surface, RECT area, ImU32 ink) {
  const HBRUSH brush = CreateSolidBrush(gdi_colour(ink));
  FillRect(surface, &area, brush);
  DeleteObject(brush);
}

// Windows borrows what one font lacks from others, but Wine does not.
HFONT font_for(const std::wstring& text, int height) {
  LOGFONTW wanted = one_font_for(text, language().code);
  wanted.lfHeight = -height;
  return CreateFontIndirectW(&wanted);
}

void write_row(HDC surface, const std::wstring& text, int top, int height, ImU32 ink) {
  const HGDIOBJ before = SelectObject(surface, font_for(text, height));
  SetBkMode(surface, TRANSPARENT);
  SetTextColor(surface, gdi_colour(ink));
  RECT row{kProgressMargin, top, kProgressSize.cx - kProgressMargin, top + 2 * height};
  DrawTextW(surface, text.c_str(), -1, &row, DT_SINGLELINE | DT_NOPREFIX | DT_END_ELLIPSIS);
  DeleteObject(SelectObject(surface, before));
}

// Through a bitmap, so that it does not flicker.
void paint_progress(HWND window, const std::wstring& step) {
  const auto [width, height] = kProgressSize;
  const HDC screen = GetDC(window);
  const HDC draft = CreateCompatibleDC(screen);
  const HGDIOBJ before = SelectObject(draft, CreateCompatibleBitmap(screen, width, height));
  fill_area(draft, {0, 0, width, height}, colour::kPanel);
  write_row(draft, L"jackin", 16, 22, colour::kAccent);
  write_row(draft, step, 54, 18, colour::kText);
  const auto right = static_cast<LONG>(GetTickCount64() % kSweepMs * (width + width / 4) / kSweepMs);
  fill_area(draft, {right - width / 4, height - kStripeHeight, right, height}, colour::kAccent);
  BitBlt(screen, 0, 0, width, height, draft, 0, 0, SRCCOPY);
  DeleteObject(SelectObject(draft, before));
  DeleteDC(draft);
  ReleaseDC(window, screen);
}

HWND make_progress_window() {
  WNDCLASSW window_class{};
  window_class.lpfnWndProc = DefWindowProcW;
  window_class.hInstance = GetModuleHandleW(nullptr);
  window_class.hCursor = LoadCursor(nullptr, IDC_APPSTARTING);
  window_class.lpszClassName = kProgressClass;
  RegisterClassW(&window_class);
  const auto [width, height] = kProgressSize;
  return CreateWindowExW(WS_EX_NOACTIVATE | WS_EX_TOOLWINDOW | WS_EX_TOPMOST, kProgressClass, kProgressClass,
                         WS_POPUP, (GetSystemMetrics(SM_CXSCREEN) - width) / 2,
                         (GetSystemMetrics(SM_CYSCREEN) - height) / 2, width, height, nullptr, nullptr,
                         window_class.hInstance, nullptr);
}

DWORD WINAPI show_progress(void* handed) noexcept {
  const std::unique_ptr<std::shared_ptr<Progress::Shared>> held(
      static_cast<std::shared_ptr<Progress::Shared>*>(handed));
  Progress::Shared& shared = **held;
  const auto has_ended = [&](DWORD wait) {
    return WaitForSingleObject(shared.ended.get(), wait) != WAIT_TIMEOUT;
  };
  if (has_ended(kQuietMs)) return 0;
  shared.is_shown = true;
  const HWND window = has_ended(0) ? nullptr : make_progress_window();
  if (!window) return 0;
  ShowWindow(window, SW_SHOWNOACTIVATE);
  log("the progress window is open");
  do {
    for (MSG message; PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE);) DispatchMessageW(&message);
    std::unique_lock lock(shared.mutex);
    const std::wstring step = shared.step;
    lock.unlock();
    paint_progress(window, step);
  } while (!has_ended(kRepaintMs));
  DestroyWindow(window);
  return 0;
}

}  // namespace

Progress::Progress(const std::string& step) : shared_(std::make_shared<Shared>()) {
  set_step(step);
  // Not std::thread, whose start may wait for the loader lock, which the game may hold while it opens a file.
  auto handed = std::make_unique<std::shared_ptr<Shared>>(shared_);
  thread_ = own(CreateThread(nullptr, 0, show_progress, handed.get(), 0, nullptr));
  if (thread_) handed.release();
}

Progress::~Progress() {
  SetEvent(shared_->ended.get());
  if (shared_->is_shown) WaitForSingleObject(thread_.get(), kClosingMs);
}

void Progress::set_step(const std::string& step) {
  const std::lock_guard lock(shared_->mutex);
  shared_->step = widen(step);
}

}  // namespace jackin
