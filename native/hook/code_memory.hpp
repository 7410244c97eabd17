#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "hook/result.hpp"

namespace jackin {

inline std::uintptr_t address_of(const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); }

/// Up to `limit` bytes at `start`, as far as they are readable and executable.
std::span<const std::uint8_t> executable_bytes(const std::uint8_t* start, std::size_t limit);

/// Executable memory that is never given back, since a thread may be in it at any time.
class CodeArena {
 public:
  /// `size` bytes, aligned to 16, within reach of a 32-bit distance from `target`.
  Result<std::uint8_t*> allocate(const void* target, std::size_t size);

 private:
  std::vector<std::span<std::uint8_t>> unused_;
};

/// Makes a few bytes of code writable while it lives; then each page gets its own protection back.
class WritableCode {
 public:
  explicit WritableCode(std::span<std::uint8_t> code);
  ~WritableCode();
  WritableCode(const WritableCode&) = delete;
  WritableCode& operator=(const WritableCode&) = delete;

  explicit operator bool() const { return ends_[0].is_open && ends_[1].is_open; }

 private:
  struct End {
    std::uint8_t* byte;
    unsigned long protection = 0;
    bool is_open = false;
  };
  std::array<End, 2> ends_;
};

}  // namespace jackin
