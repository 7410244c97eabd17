#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace jackin::test {

// The byte-by-byte loop that find_pattern must agree with, and beat.
inline const uint8_t* plain_scan(std::span<const uint8_t> bytes, const uint8_t* pattern,
                                 std::string_view mask) {
  for (size_t start = 0; start + mask.size() <= bytes.size(); ++start) {
    size_t at = 0;
    while (at < mask.size() && (mask[at] == '?' || bytes[start + at] == pattern[at])) ++at;
    if (at == mask.size()) return bytes.data() + start;
  }
  return nullptr;
}

}  // namespace jackin::test
