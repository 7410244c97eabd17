#pragma once

#include <atomic>
#include <functional>
#include <memory>

#include "hook/mid_hook.hpp"
#include "hook/test/test.hpp"

namespace jackin::test {

/// A hook that counts its hits, and whose handler may be a lambda.
struct Watch {
  explicit Watch(const void* address, std::function<void(Hit&)> given = {}, MidHook::Options options = {},
                 Place place = Place::current())
      : handler(std::move(given)) {
    options.user = this;
    options.handler = [](Hit& hit, void* user) {
      Watch& self = *static_cast<Watch*>(user);
      ++self.hits;
      if (self.handler) self.handler(hit);
    };
    hook = must(MidHook::create(address, options), place);
  }

  std::function<void(Hit&)> handler;
  std::atomic<int> hits = 0;
  MidHook hook;
};

inline std::function<void(Hit&)> resuming_at(const void* address, Place place = Place::current()) {
  return [=](Hit& hit) { must(hit.resume_at(address), place); };
}

inline Result<MidHook> try_hook(const void* address, bool needs_entry = false) {
  return MidHook::create(address, {.handler = [](Hit&, void*) {}, .needs_entry = needs_entry});
}

/// mov eax, ecx; then ten times add eax, N, for N = 1, 2, 4 … 64, 0, 0, 0, each of 3 bytes; ret
inline constexpr std::string_view sums =
    "89c8 83c001 83c002 83c004 83c008 83c010 83c020 83c040 83c000 83c000 83c000 c3";

}  // namespace jackin::test
