#include "hook/inline_hook.hpp"

#include <map>
#include <mutex>

#include "hook/hook_site.hpp"

namespace jackin {
namespace {

struct Registry {
  std::mutex mutex;
  CodeArena arena;
  /// A target gets another site only when something else has rewritten its code.
  std::multimap<void*, HookSite> sites;

  Result<HookSite*> site_for(void* target) {
    for (auto [known, end] = sites.equal_range(target); known != end; ++known) {
      if (known->second.is_current()) return &known->second;
    }
    auto site = HookSite::create(static_cast<std::uint8_t*>(target), arena);
    if (!site) return site.error();
    return &sites.emplace(target, std::move(*site))->second;
  }
};

Registry& registry() {
  static auto* const instance = new Registry;  // Never destroyed: static hooks may outlive it otherwise.
  return *instance;
}

}  // namespace

Result<InlineHook> InlineHook::create(void* target, void* detour) {
  if (executable_bytes(static_cast<std::uint8_t*>(detour), 1).empty()) {
    return HookError{HookError::Kind::not_executable, address_of(detour)};
  }
  const std::lock_guard lock(registry().mutex);
  const auto site = registry().site_for(target);
  if (!site) return site.error();
  const auto link = (*site)->add_link(detour, registry().arena);
  if (!link) return link.error();
  InlineHook hook;
  hook.link_ = *link;
  hook.original_ = (*link)->original.entry();
  return hook;
}

InlineHook& InlineHook::operator=(InlineHook&& other) noexcept {
  if (this == &other) return *this;
  release();
  link_ = std::exchange(other.link_, nullptr);
  // A detour that is still running may yet ask an emptied hook for its original.
  if (link_) original_ = other.original_;
  return *this;
}

Result<void> InlineHook::enable() {
  if (!link_) return HookError{HookError::Kind::empty_hook, 0};
  const auto lister = ThreadLister::fastest();
  const std::lock_guard lock(registry().mutex);
  return link_->site->enable(*link_, lister);
}

Result<void> InlineHook::disable() {
  if (!link_) return {};
  const auto lister = ThreadLister::fastest();
  const std::lock_guard lock(registry().mutex);
  return link_->site->disable(*link_, lister);
}

void InlineHook::release() {
  if (!link_) return;
  // Even where the old bytes cannot be written back, the detour is out of the chain.
  static_cast<void>(disable());
  const std::lock_guard lock(registry().mutex);
  std::exchange(link_, nullptr)->detour = nullptr;
}

}  // namespace jackin
