// Hooks at any instruction that each belong to one mod. For x64 only.
#pragma once

#include "include/jackin/hooks.h"
#include "injector/services/owner.hpp"

namespace jackin {

// These two throw a Failure.
void add_mid_hook(const Owner& owner, uintptr_t place, JackinHookHandler handler, void* user);
void remove_mid_hook(const Owner& owner, uintptr_t place);
void remove_mid_hooks(const Owner& owner);

// For Lua's hooks too. A conflict is logged once.
void log_hook(const std::string& mod, const void* place);
void log_conflict(const std::string& mod, const std::string& skipped, const void* place);

}  // namespace jackin
