#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace jackin {

bool is_readable(uintptr_t address, size_t size);
bool is_writable(uintptr_t address, size_t size);
bool is_executable(uintptr_t address);

// Writes all of the bytes, to read-only pages too, and returns what was there. Throws a Failure having
// written none.
std::string write_memory(uintptr_t address, std::string_view bytes);

// The pages are executable and not writable.
uintptr_t allocate_code(std::string_view code);
void free_code(uintptr_t address);

}  // namespace jackin
