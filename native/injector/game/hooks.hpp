#pragma once

#include <atomic>
#include <string>

#include "injector/base/log.hpp"

namespace jackin {

bool place_hook(const std::string& name, void* target, void* detour, void* original, std::string_view loss);

// Hooks a function for the life of the process, setting `original` first. The outcome is logged, a failure
// along with `loss`, which says what the player goes without.
template <class Function>
bool hook_for_good(const std::string& name, void* target, Function detour, Function& original,
                   std::string_view loss = "") {
  return place_hook(name, target, reinterpret_cast<void*>(detour), &original, loss);
}

template <class Function>
bool hook_export(const wchar_t* module, const char* name, Function detour, Function& original,
                 std::string_view loss = "") {
  return hook_for_good(name + (" in " + narrow(module)), find_export<void*>(GetModuleHandleW(module), name),
                       detour, original, loss);
}

}  // namespace jackin
