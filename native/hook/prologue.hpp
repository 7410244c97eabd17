#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "hook/result.hpp"

namespace jackin {

enum class CpuMode { x86, x64 };

/// The `jmp rel32` that a hook writes over its target.
inline constexpr std::size_t patch_size = 5;
/// How much of a function is searched for branches back into the patch.
inline constexpr std::size_t scan_size = 1024;

inline constexpr std::size_t longest_instruction = 15;
/// `int3`, with which compilers pad too.
inline constexpr std::uint8_t trap = 0xCC;

struct Instruction {
  enum class Kind { plain, jump, conditional_jump, counter_jump, call, indirect_call, unmovable };

  std::size_t offset = 0;
  std::vector<std::uint8_t> bytes;
  Kind kind = Kind::plain;
  bool falls_through = true;
  bool is_nop = false;
  /// Where its branch leads, or its RIP-relative operand points.
  std::uint64_t destination = 0;
  /// Where in `bytes` the distance to `destination` lies; 0 if it has none.
  std::size_t distance_at = 0;
  std::size_t modrm_at = 0;

  std::size_t end() const { return offset + bytes.size(); }
  bool is_call() const { return kind == Kind::call || kind == Kind::indirect_call; }
  bool is_jump() const {
    return kind == Kind::jump || kind == Kind::conditional_jump || kind == Kind::counter_jump;
  }
};

/// The instructions that must move to make room for the patch, in address order.
struct Prologue {
  std::uint64_t address;
  CpuMode mode;
  std::vector<Instruction> instructions;
};

/// The x64 instruction at the start of `code`, which lies at `address`.
std::optional<Instruction> read_instruction(std::span<const std::uint8_t> code, std::uint64_t address);

/// `code` is what lies at `address`. Touches no other memory.
Result<Prologue> read_prologue(std::span<const std::uint8_t> code, std::uint64_t address, CpuMode mode);

}  // namespace jackin
