#include "injector/launch/news.hpp"

#include <mutex>
#include <thread>

#include "injector/base/language.hpp"
#include "injector/base/log.hpp"
#include "injector/game/main_window.hpp"
#include "injector/ui/failures.hpp"
#include "injector/ui/notices.hpp"

namespace jackin {

namespace {

constexpr DWORD kLookMs = 250;
constexpr DWORD kNewsMs = 10'000;

struct News {
  std::mutex mutex;
  std::vector<std::string> waiting;
  std::map<std::string, std::string> titles;
  std::string overlay_key;
  HWND window = nullptr;
  bool has_herald = false;
};

void show_news() {
  News& news = immortal<News>();
  do Sleep(kLookMs);
  while (is_game_window(news.window) && !IsWindowVisible(news.window));
  std::unique_lock lock(news.mutex);
  std::vector<std::string> lines = std::exchange(news.waiting, {});
  news.has_herald = false;
  if (const std::string key = std::exchange(news.overlay_key, ""); !key.empty())
    lines.push_back(tr("{key} shows your mods.", {{"key", key}}));
  lock.unlock();
  std::string text;
  for (const std::string& line : lines) text.append(text.empty() ? "" : "\n").append(line);
  log(text, "notice: ");
  show_notice(&news, std::move(text), kNewsMs);
}

// With the mutex held.
void send_herald(News& news) {
  if (news.window && !news.waiting.empty() && !std::exchange(news.has_herald, true))
    std::thread(show_news).detach();
}

}  // namespace

void add_news(std::vector<std::string> lines) {
  News& news = immortal<News>();
  const std::lock_guard lock(news.mutex);
  std::ranges::move(lines, std::back_inserter(news.waiting));
  send_herald(news);
}

void note_titles(const protocol::Lineup& lineup) {
  for (const protocol::ModInPlay& mod : lineup.mods) immortal<News>().titles[mod.name] = mod.title;
}

void announce_news(HWND window, std::string overlay_key) {
  News& news = immortal<News>();
  const std::lock_guard lock(news.mutex);
  news.window = window;
  news.overlay_key = std::move(overlay_key);
  send_herald(news);
}

void tell_of_failure(const std::string& mod, std::string_view cause) {
  if (failures_in_play().contains(mod)) return;
  note_failure(mod, cause);
  const auto& titles = immortal<News>().titles;
  add_news({tr("{mod} has stopped working.", {{"mod", titles.contains(mod) ? titles.at(mod) : mod}})});
}

}  // namespace jackin
