// Code as it was before hooks and patches changed it. Any thread may call.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace jackin {

/// Call before changing these bytes. What was kept first counts.
void keep_original(std::span<const std::uint8_t> code);

/// Frees the copy that was kept of `code`, but for the parts that have changed since.
void drop_unchanged_originals(std::span<const std::uint8_t> code);

/// A copy of `code`, with each kept byte in the place of today's.
std::vector<std::uint8_t> original_of(std::span<const std::uint8_t> code);

/// Short parts of `code` that hold every byte which differs from the original.
std::vector<std::span<const std::uint8_t>> changed_parts_of(std::span<const std::uint8_t> code);

}  // namespace jackin
