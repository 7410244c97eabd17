#include "injector/services/detours.hpp"

#include <map>

#include "hook/inline_hook.hpp"
#include "injector/base/log.hpp"

namespace jackin {

namespace {

struct Detours {
  std::mutex mutex;
  std::map<std::pair<const Owner*, void*>, InlineHook> hooks;

  auto find(const Owner& owner, void* target) {
    const auto found = hooks.find({&owner, target});
    if (found == hooks.end())
      throw Failure("the mod has no hook at " + hex(reinterpret_cast<uintptr_t>(target)));
    return found;
  }
};

}  // namespace

void* create_detour(const Owner& owner, void* target, void* detour) {
  Detours& detours = immortal<Detours>();
  const std::lock_guard lock(detours.mutex);
  owner.require_running();
  if (detours.hooks.contains({&owner, target}))
    throw Failure("the mod has a hook at " + hex(reinterpret_cast<uintptr_t>(target)) + " already");
  auto created = InlineHook::create(target, detour);
  if (!created) throw Failure(created.error().message());
  log(owner.name() + " has a hook at " + hex(reinterpret_cast<uintptr_t>(target)));
  return (detours.hooks[{&owner, target}] = std::move(*created)).original<void*>();
}

void set_detour_enabled(const Owner& owner, void* target, bool enabled) {
  Detours& detours = immortal<Detours>();
  const std::lock_guard lock(detours.mutex);
  if (enabled) owner.require_running();
  InlineHook& hook = detours.find(owner, target)->second;
  if (const auto done = enabled ? hook.enable() : hook.disable(); !done)
    throw Failure(done.error().message());
}

void remove_detour(const Owner& owner, void* target) {
  Detours& detours = immortal<Detours>();
  const std::lock_guard lock(detours.mutex);
  detours.hooks.erase(detours.find(owner, target));
}

void disable_detours(const Owner& owner) {
  Detours& detours = immortal<Detours>();
  const std::lock_guard lock(detours.mutex);
  for (auto& [key, hook] : detours.hooks) {
    if (key.first != &owner) continue;
    if (const auto done = hook.disable(); !done) owner.log(Level::kError, done.error().message());
  }
}

void remove_detours(const Owner& owner) {
  Detours& detours = immortal<Detours>();
  const std::lock_guard lock(detours.mutex);
  std::erase_if(detours.hooks, [&](const auto& hook) { return hook.first.first == &owner; });
}

}  // namespace jackin
