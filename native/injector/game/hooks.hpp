#pragma once

#include <atomic>
#include <string>

#include "hook/inline_hook.hpp"
#include "injector/base/log.hpp"

namespace jackin {

// Hooks a function for the life of the process, setting `original` first. A failure is logged.
template <class Function>
bool hook_for_good(const std::string& name, void* target, Function detour, Function& original) {
  if (!target) {
    log("cannot hook " + name + ": it was not found");
    return false;
  }
  auto created = InlineHook::create(target, reinterpret_cast<void*>(detour));
  if (!created) {
    log("cannot hook " + name + ": " + created.error().message());
    return false;
  }
  auto* const hook = new InlineHook(std::move(*created));
  original = hook->original<Function>();
  const auto enabled = hook->enable();
  if (!enabled) log("cannot hook " + name + ": " + enabled.error().message());
  return static_cast<bool>(enabled);
}

template <class Function>
bool hook_export(const wchar_t* module, const char* name, Function detour, Function& original) {
  return hook_for_good(name, find_export<void*>(GetModuleHandleW(module), name), detour, original);
}

}  // namespace jackin
