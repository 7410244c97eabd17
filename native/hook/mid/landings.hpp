#pragma once

#include <bitset>
#include <cstdint>
#include <set>

#include "hook/prologue.hpp"

namespace jackin::mid {

/// Which bytes of a patch start an instruction of the code that it replaces.
using Starts = std::bitset<patch_size>;

/// A patch's jump has four bytes of distance, and a branch from elsewhere may lead to any of them. So it
/// jumps to a landing whose distance has the byte of `int3` wherever an instruction started. Such a branch
/// then traps, and is sent on to the moved instruction. Landings are never freed.
class Landings {
 public:
  /// Null where no such address is free. From there, a jump leads on to `destination`.
  const std::uint8_t* create(const std::uint8_t* patch, Starts starts, const std::uint8_t* destination);

 private:
  bool take(std::uintptr_t address, bool may_allocate);

  std::set<std::uintptr_t> blocks_;
  std::set<std::uintptr_t> taken_;
};

}  // namespace jackin::mid
