#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "hook/prologue.hpp"
#include "hook/result.hpp"

namespace jackin {

/// Code that does what a prologue did, then goes on in the original function.
struct Trampoline {
  std::vector<std::uint8_t> code;
  /// From each instruction's address in the function to its address in the trampoline.
  std::map<std::uint64_t, std::uint64_t> moved;
};

/// Enough room for the prologue's trampoline, wherever it is put.
std::size_t max_trampoline_size(const Prologue& prologue);

/// Rewrites the prologue to run at `address`. Touches no memory. With `sequel`, the address of a nearby
/// pointer, x64 code goes on, and a call returns, to wherever that points and not to the next instruction.
Result<Trampoline> relocate(const Prologue& prologue, std::uint64_t address, std::uint64_t sequel = 0);

}  // namespace jackin
