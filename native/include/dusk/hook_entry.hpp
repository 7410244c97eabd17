// The trampolines behind dusk/hook.hpp, which is the header to include.
#pragma once

#include <cstring>
#include <memory>
#include <type_traits>

#include "mod_api.h"

namespace dusk {

inline DuskModAPI* g_api = nullptr;

namespace detail {

// An argument is copied where it can be, so that post-hooks still see it.
template <class T>
using Passed = std::conditional_t<std::is_copy_constructible_v<T> && !std::is_reference_v<T>, T&, T&&>;

template <class Entry, class Result, class... Parameters>
Result dispatch(std::remove_reference_t<Parameters>&... arguments) {
  static_assert(!std::is_reference_v<Result>,
                "a skipped call has no reference to return; use HookAt, with a pointer as the result");
  void* args[] = {const_cast<void*>(static_cast<const volatile void*>(std::addressof(arguments)))...,
                  nullptr};
  const bool skips = g_api->hook_dispatch_pre(Entry::g_target, args);
  if constexpr (std::is_void_v<Result>) {
    if (!skips) Entry::g_orig(static_cast<Passed<Parameters>>(arguments)...);
    g_api->hook_dispatch_post(Entry::g_target, args);
  } else {
    Result result = skips ? Result() : Entry::g_orig(static_cast<Passed<Parameters>>(arguments)...);
    g_api->hook_dispatch_post(Entry::g_target, args);
    return result;
  }
}

}  // namespace detail

// A function whose address is known only at run time. The tag tells apart functions of one signature:
//   using TakeDamage = dusk::HookAt<struct TakeDamageTag, int(Enemy*, int)>;
template <class Tag, class Signature>
struct HookAt;

#define DUSK_HOOK_AT(CONVENTION)                                             \
  template <class Tag, class Result, class... Parameters, bool kNoexcept>    \
  struct HookAt<Tag, Result CONVENTION(Parameters...) noexcept(kNoexcept)> { \
    static inline void* g_target = nullptr;                                  \
    static inline Result(CONVENTION* g_orig)(Parameters...) = nullptr;       \
    static Result CONVENTION trampoline(Parameters... arguments) {           \
      return detail::dispatch<HookAt, Result, Parameters...>(arguments...);  \
    }                                                                        \
  }

#if defined(_WIN64) || !defined(_WIN32)
#define DUSK_THISCALL
DUSK_HOOK_AT();
#else
#define DUSK_THISCALL __thiscall
DUSK_HOOK_AT(__cdecl);
DUSK_HOOK_AT(__stdcall);
DUSK_HOOK_AT(__fastcall);
DUSK_HOOK_AT(__thiscall);
#endif
#undef DUSK_HOOK_AT

namespace detail {

// The free function that is called the same way, which for a method takes `this` first.
template <class Pointer>
struct AsFree {
  using Type = std::remove_pointer_t<Pointer>;
};

template <class Result, class Class, class... Parameters, bool kNoexcept>
struct AsFree<Result (Class::*)(Parameters...) noexcept(kNoexcept)> {
#ifdef _MSC_VER
  static_assert(!std::is_class_v<Result>, "MSVC returns a class through a hidden parameter; use HookAt");
#endif
  typedef Result DUSK_THISCALL Type(Class*, Parameters...);
};

template <class Result, class Class, class... Parameters, bool kNoexcept>
struct AsFree<Result (Class::*)(Parameters...) const noexcept(kNoexcept)>
    : AsFree<Result (Class::*)(Parameters...)> {};
#undef DUSK_THISCALL

// A pointer to a method that is not virtual begins with the address of its code.
template <class Pointer>
void* address_of(Pointer function) {
  void* address;
  std::memcpy(&address, &function, sizeof address);
  return address;
}

template <auto kFunction>
struct FunctionTag;

}  // namespace detail

// A function or method that the linker can find. HookEntry<&Enemy::hit>::g_orig(enemy) calls it unhooked.
template <auto kFunction>
using HookEntry = HookAt<detail::FunctionTag<kFunction>, typename detail::AsFree<decltype(kFunction)>::Type>;

}  // namespace dusk
