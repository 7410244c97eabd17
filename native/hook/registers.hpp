#pragma once

#include <array>
#include <cstdint>

namespace jackin {

/// What a handler may read and change. Changes to `rsp` and `rip` are ignored.
struct Registers {
  /// In the order of their numbers in machine code.
  enum General { rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15 };

  std::array<std::array<std::uint8_t, 16>, 16> xmm;
  std::array<std::uint64_t, 16> general;
  std::uint64_t rflags;
  std::uint64_t rip;
};

}  // namespace jackin
