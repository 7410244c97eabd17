// The game's exe as it lies in memory.
#pragma once

#include <windows.h>

#include <cstdint>
#include <span>

namespace jackin {

uint8_t* image_base();
const IMAGE_NT_HEADERS& image_headers();
std::span<const IMAGE_SECTION_HEADER> image_sections();
std::span<uint8_t> bytes_of(const IMAGE_SECTION_HEADER& section);
// The first section, whatever its name.
std::span<uint8_t> text_section();

// Some published DLLs write to the game's sections without VirtualProtect, as chaudloader lets them.
void make_sections_writable();

}  // namespace jackin
