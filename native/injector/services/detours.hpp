// Hooks that each belong to one mod. Several mods' hooks on one function form a chain.
#pragma once

#include "injector/services/owner.hpp"

namespace jackin {

// These throw a Failure. Creating returns the function as it is without this hook.
void* create_detour(const Owner& owner, void* target, void* detour);
void set_detour_enabled(const Owner& owner, void* target, bool enabled);
void remove_detour(const Owner& owner, void* target);

void disable_detours(const Owner& owner);
void remove_detours(const Owner& owner);

}  // namespace jackin
