#include "injector/game/hooks.hpp"

#include <cstring>

#include "hook/inline_hook.hpp"

namespace jackin {

bool place_hook(const std::string& name, void* target, void* detour, void* original, std::string_view loss) {
  const auto fail = [&](const std::string& cause) {
    log("cannot hook " + name + (loss.empty() ? "" : ", so " + std::string(loss)) + ": " + cause,
        tagged("trouble", name));
    return false;
  };
  if (!target) return fail("it was not found");
  auto created = InlineHook::create(target, detour);
  if (!created) return fail(created.error().message());
  auto* const hook = new InlineHook(std::move(*created));
  void* const trampoline = hook->original<void*>();
  std::memcpy(original, &trampoline, sizeof trampoline);
  if (const auto enabled = hook->enable(); !enabled) return fail(enabled.error().message());
  log("hooked " + name + " at " + hex(reinterpret_cast<uintptr_t>(target)), tagged("hooked", name));
  return true;
}

}  // namespace jackin
