#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <variant>

namespace jackin {

struct HookError {
  enum class Kind {
    empty_hook,
    not_executable,
    undecodable,
    too_short,
    unmovable_instruction,
    unmovable_loop,
    operand_out_of_reach,
    no_near_memory,
    not_writable,
    target_changed,
    inside_instruction,
    outside_function,
    not_an_entry,
    loops_to_entry,
    under_another_hook,
  };

  Kind kind;
  std::uint64_t address;

  /// With the remedy, and without the address.
  const char* cause() const;
  std::string message() const;
};

/// A value, or the reason why there is none.
template <class T>
class [[nodiscard]] Result {
 public:
  Result(T value) : outcome_(std::move(value)) {}
  Result(HookError error) : outcome_(error) {}

  explicit operator bool() const { return std::holds_alternative<T>(outcome_); }
  T& operator*() & { return std::get<T>(outcome_); }
  const T& operator*() const& { return std::get<T>(outcome_); }
  T&& operator*() && { return std::get<T>(std::move(outcome_)); }
  T* operator->() { return &**this; }
  const T* operator->() const { return &**this; }
  HookError error() const { return std::get<HookError>(outcome_); }

 private:
  std::variant<T, HookError> outcome_;
};

template <>
class [[nodiscard]] Result<void> {
 public:
  Result() = default;
  Result(HookError error) : error_(error) {}

  explicit operator bool() const { return !error_; }
  HookError error() const { return error_.value(); }

 private:
  std::optional<HookError> error_;
};

}  // namespace jackin
