#pragma once

#include <utility>

#include "hook/result.hpp"

namespace jackin {

struct HookLink;

/// Sends calls of a function to a detour. Safe while other threads run that function, and under the
/// loader lock. Of several hooks on one function, the one created last runs first.
class InlineHook {
 public:
  /// The hook is not yet enabled, so that the detour can be given `original` first.
  static Result<InlineHook> create(void* target, void* detour);

  InlineHook() = default;
  InlineHook(InlineHook&& other) noexcept { *this = std::move(other); }
  InlineHook& operator=(InlineHook&& other) noexcept;
  ~InlineHook() { release(); }

  Result<void> enable();
  Result<void> disable();

  /// The function as it is without this hook. The pointer stays callable after the hook is destroyed.
  template <class F>
  F original() const {
    return reinterpret_cast<F>(original_);
  }

 private:
  void release();

  HookLink* link_ = nullptr;
  void* original_ = nullptr;
};

}  // namespace jackin
