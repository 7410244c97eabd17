// Patterns in the exe's code as it was, so that one still matches where an earlier mod has hooked.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace jackin {

// Copies the code. Call it before mods run that may patch the code by themselves; jackin's own hooks need
// none.
void keep_original_code();
// Once those mods have run, only what they changed stays in memory.
void shrink_original_code();

inline constexpr size_t kMostMatches = 1000;

// Where `code[i] & mask[i]` is `bytes[i]` for every i, in rising order.
std::vector<uintptr_t> find_in_code(std::string_view bytes, std::string_view mask);

// The same in the code as mods have left it, as offsets, and at most `most` of them.
std::vector<uint32_t> offsets_in_code_now(std::string_view bytes, std::string_view mask, size_t most);

}  // namespace jackin
