#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace jackin {

enum class Vectors { kSse2, kAvx2 };
Vectors widest_vectors();

// The first match, or null. `pattern` is as long as `mask`, where '?' stands for any byte.
const uint8_t* find_pattern(std::span<const uint8_t> bytes, const uint8_t* pattern, std::string_view mask,
                            Vectors vectors = widest_vectors());
const uint8_t* find_bytes(std::span<const uint8_t> bytes, std::string_view wanted);

}  // namespace jackin
