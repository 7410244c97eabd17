#pragma once

#include <cstdint>
#include <source_location>
#include <string>
#include <string_view>
#include <vector>

#include "hook/inline_hook.hpp"

namespace jackin::test {

struct Test {
  const char* name;
  void (*run)();
};

/// A static Suite registers its tests.
struct Suite {
  Suite(std::initializer_list<Test> tests);
};

using Place = std::source_location;
using Bytes = std::vector<std::uint8_t>;
using Function = int (*)(int);

[[noreturn]] void fail(const std::string& why, Place place);
void check(bool holds, Place place = Place::current());
void check_equal(std::int64_t actual, std::int64_t expected, Place place = Place::current());

template <class T>
T must(Result<T> result, Place place = Place::current()) {
  if (!result) fail(result.error().message(), place);
  if constexpr (!std::is_void_v<T>) return std::move(*result);
}

template <class T>
void check_refused(const Result<T>& result, HookError::Kind kind, Place place = Place::current()) {
  if (result) fail("it was not refused", place);
  if (result.error().kind != kind) fail(result.error().message(), place);
}

Bytes from_hex(std::string_view hex);

/// Machine code at an offset in two fresh, read-only pages of `int3`.
struct Code {
  explicit Code(std::string_view hex, std::size_t offset = 0);
  void write(const Bytes& bytes, std::size_t offset = 0) const;
  bool is_as_written() const;
  int operator()(int argument) const { return reinterpret_cast<Function>(start)(argument); }

  std::uint8_t* start;
  Bytes written;
};

/// push rbx; mov ebx, ecx; lea eax, [rbx+1]; pop rbx; ret
inline constexpr std::string_view increment = "53 89cb 8d4301 5b c3";

/// A detour that adds `amount` to the original's result.
template <int amount>
struct Adding {
  static inline Function original;
  static int detour(int argument) { return original(argument) + amount; }

  static Result<InlineHook> create(void* target) {
    auto hook = InlineHook::create(target, reinterpret_cast<void*>(&detour));
    if (hook) original = hook->template original<Function>();
    return hook;
  }

  static InlineHook enable(void* target, Place place = Place::current()) {
    auto hook = must(create(target), place);
    must(hook.enable(), place);
    return hook;
  }
};

}  // namespace jackin::test
