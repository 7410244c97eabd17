// What the unwind tables and the original bytes tell about a function's instructions.
#pragma once

#include <cstdint>
#include <span>

#include "hook/result.hpp"

namespace jackin::mid {

/// The stretch of a function that holds the address. Empty for one without unwind data, as small ones are.
std::span<const std::uint8_t> function_around(const std::uint8_t* address);

/// Refuses what is surely no instruction's start, or no function's.
Result<void> check_place(const std::uint8_t* place, bool needs_entry);

/// Refuses all but the start of an instruction in the place's function.
Result<void> check_resume(const std::uint8_t* place, const std::uint8_t* address);

/// Whether a function starts at the address, or a direct branch of the place's function leads there.
bool is_branched_to(const std::uint8_t* place, const std::uint8_t* address);

}  // namespace jackin::mid
