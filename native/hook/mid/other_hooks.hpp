// The jumps that other hook libraries have written, and the instructions that they have moved.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "hook/result.hpp"

namespace jackin::mid {

struct OtherJump {
  const std::uint8_t* start;
  /// After the jump, and any filler that was written with it.
  const std::uint8_t* end;
  const std::uint8_t* destination;
};

/// `now` holds today's bytes of `code`, less our own patches.
std::vector<OtherJump> find_other_jumps(std::span<const std::uint8_t> code,
                                        std::span<const std::uint8_t> now);

/// Where the instruction that lay at `place`, after the jump's start, now runs. Libraries put the
/// instructions that they move soon after their jump's destination, and end them with a jump back.
Result<const std::uint8_t*> follow_move(const OtherJump& jump, const std::uint8_t* place);

}  // namespace jackin::mid
