#include "injector/ui/notices.hpp"

#include <mutex>
#include <thread>

#include "injector/base/win32.hpp"
#include "injector/ui/hud.hpp"
#include "injector/ui/hud_view.hpp"

namespace jackin {

namespace {

constexpr size_t kLongestNotice = 600;

struct Notice {
  const void* owner;
  uint64_t number;
  std::string text;
};

struct Notices {
  std::mutex mutex;
  std::vector<Notice> shown;
  uint64_t count = 0;

  void show() const {
    JackinHudItem style{};
    style.kind = JACKIN_HUD_TEXT;
    style.colour = 0xFFD040FF;
    style.x = style.y = 16;
    style.width = JACKIN_HUD_WIDTH - 2 * style.x;
    style.line = 2;
    std::string text;
    for (const Notice& notice : shown) text.append(notice.text).append("\n\n");
    HudLayer layer{this, "jackin", {}};
    if (!shown.empty()) layer.items.push_back({style, std::move(text)});
    show_on_hud(std::move(layer));
  }

  void withdraw(auto is_over) {
    const std::lock_guard lock(mutex);
    if (std::erase_if(shown, is_over) > 0) show();
  }
};

}  // namespace

void show_notice(const void* owner, std::string text, unsigned milliseconds) {
  if (text.size() > kLongestNotice) text = narrow(widen(text).substr(0, kLongestNotice));
  Notices& notices = immortal<Notices>();
  const std::lock_guard lock(notices.mutex);
  const uint64_t number = ++notices.count;
  notices.shown.push_back({owner, number, std::move(text)});
  start_hud();
  notices.show();
  std::thread([&notices, number, milliseconds] {
    Sleep(milliseconds);
    notices.withdraw([&](const Notice& notice) { return notice.number == number; });
  }).detach();
}

void withdraw_notice(const void* owner) {
  immortal<Notices>().withdraw([&](const Notice& notice) { return notice.owner == owner; });
}

}  // namespace jackin
