#include "injector/host/mailbox.hpp"

#include <deque>
#include <map>
#include <mutex>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

constexpr size_t kMostMessages = 1000;
constexpr size_t kMostMessageBytes = 1 << 20;

struct Mailbox {
  std::deque<std::string> messages;
  size_t bytes = 0;
};

struct Mailboxes {
  std::mutex mutex;
  std::map<std::string, Mailbox> by_mod;
};

}  // namespace

void open_mailboxes(const std::vector<std::string>& mods) {
  Mailboxes& boxes = immortal<Mailboxes>();
  const std::lock_guard lock(boxes.mutex);
  for (const std::string& mod : mods) boxes.by_mod.try_emplace(mod);
}

void post_message(const std::string& mod, std::string_view bytes) {
  Mailboxes& boxes = immortal<Mailboxes>();
  const std::lock_guard lock(boxes.mutex);
  const auto found = boxes.by_mod.find(mod);
  if (found == boxes.by_mod.end()) return;
  Mailbox& box = found->second;
  box.bytes += box.messages.emplace_back(bytes).size();
  for (; box.messages.size() > kMostMessages || box.bytes > kMostMessageBytes; box.messages.pop_front())
    box.bytes -= box.messages.front().size();
}

std::vector<protocol::HookMessage> take_messages() {
  Mailboxes& boxes = immortal<Mailboxes>();
  const std::lock_guard lock(boxes.mutex);
  std::vector<protocol::HookMessage> taken;
  for (auto& [mod, box] : boxes.by_mod) {
    for (std::string& bytes : box.messages) taken.push_back({.mod = mod, .bytes = std::move(bytes)});
    box.messages.clear();
    box.bytes = 0;
  }
  return taken;
}

}  // namespace jackin
