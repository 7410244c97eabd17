// Hooks that mods share: one trampoline gathers a function's arguments, and every mod's callbacks see them.
#pragma once

#include "injector/services/owner.hpp"

namespace jackin {

enum class HookStage { kPre, kReplace, kPost };

// These throw a Failure. `original` is filled before any call can reach the trampoline.
void install_shared_hook(const Owner& owner, void* target, void* trampoline, void** original);
void add_shared_callback(const Owner& owner, void* target, HookStage stage, void* callback);

// For the trampolines. They take no lock and write no memory. True means that the original is skipped.
bool dispatch_pre(void* target, void* arguments);
void dispatch_post(void* target, void* arguments);

void remove_shared_hooks(const Owner& owner);

}  // namespace jackin
