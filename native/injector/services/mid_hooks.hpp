// Hooks at any instruction that each belong to one mod. For x64 only.
#pragma once

#include "include/jackin/hooks.h"
#include "injector/game/functions.hpp"
#include "injector/services/owner.hpp"

namespace jackin {

using OnConflict = void (*)(const std::string& mod, const std::string& skipped, const void* place);

// These two throw a Failure.
void add_mid_hook(const Owner& owner, uintptr_t place, JackinHookHandler handler, void* user,
                  OnConflict on_conflict);
void remove_mid_hook(const Owner& owner, uintptr_t place);
void remove_mid_hooks(const Owner& owner);

// For Lua's hooks too.
void log_hook(const std::string& mod, const void* place);

// For the callbacks of DLLs, which may look for places and hook them with a library of their own.
std::vector<OnGameLoad> with_mid_hooks_lifted(std::vector<OnGameLoad> callbacks);

}  // namespace jackin
