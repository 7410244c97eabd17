// Typed hooks for Dusk mods, in C++17. docs/native-mods.md has examples.
#pragma once

#include "hook_entry.hpp"

namespace dusk {

// Returns nonzero to skip the original, and the pre-hooks after this one.
using PreHook = int32_t (*)(void* args);
using Hook = void (*)(void* args);

// Call it before any other function here.
inline void init(DuskModAPI* api) { g_api = api; }

// Argument `index`, where a method's `this` is 0. For a parameter of type T& or const T&, ask for T.
template <class T>
T& argRef(void* args, size_t index) {
  return *static_cast<std::remove_reference_t<T>*>(static_cast<void**>(args)[index]);
}

template <class T>
T arg(void* args, size_t index) {
  return argRef<T>(args, index);
}

namespace detail {

// Every mod offers its trampoline, so that the hook outlives the mod that came first.
template <class Entry, class Callback>
bool add(void (*enlist)(void*, Callback), void* target, Callback callback) {
  if (!Entry::g_orig) Entry::g_target = target;
  if (Entry::g_target != target) {
    g_api->log_error("one HookAt cannot serve both %p and %p; give each its own tag", Entry::g_target,
                     target);
    return false;
  }
  g_api->hook_install(target, address_of(&Entry::trampoline), reinterpret_cast<void**>(&Entry::g_orig));
  if (!Entry::g_orig) return false;
  enlist(target, callback);
  return true;
}

}  // namespace detail

// Each returns false, with the cause in the log, where the function cannot be hooked.
// These three take a HookAt and the function's address.

template <class Entry>
bool hookAddPre(void* address, PreHook callback) {
  return detail::add<Entry>(g_api->hook_pre, address, callback);
}

template <class Entry>
bool hookAddPost(void* address, Hook callback) {
  return detail::add<Entry>(g_api->hook_post, address, callback);
}

template <class Entry>
bool hookSetReplace(void* address, Hook callback) {
  return detail::add<Entry>(g_api->hook_replace, address, callback);
}

// These three take &function or &Class::method. A virtual method has no one address; use HookAt.

template <auto kFunction>
bool hookAddPre(PreHook callback) {
  return hookAddPre<HookEntry<kFunction>>(detail::address_of(kFunction), callback);
}

template <auto kFunction>
bool hookAddPost(Hook callback) {
  return hookAddPost<HookEntry<kFunction>>(detail::address_of(kFunction), callback);
}

template <auto kFunction>
bool hookSetReplace(Hook callback) {
  return hookSetReplace<HookEntry<kFunction>>(detail::address_of(kFunction), callback);
}

}  // namespace dusk
