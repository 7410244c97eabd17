#include "injector/game/image.hpp"

#include "injector/base/log.hpp"

namespace jackin {

uint8_t* image_base() { return reinterpret_cast<uint8_t*>(GetModuleHandleW(nullptr)); }

const IMAGE_NT_HEADERS& image_headers() {
  return *reinterpret_cast<IMAGE_NT_HEADERS*>(image_base() +
                                              reinterpret_cast<IMAGE_DOS_HEADER*>(image_base())->e_lfanew);
}

std::span<const IMAGE_SECTION_HEADER> image_sections() {
  return {IMAGE_FIRST_SECTION(&image_headers()), image_headers().FileHeader.NumberOfSections};
}

std::span<uint8_t> bytes_of(const IMAGE_SECTION_HEADER& section) {
  return {image_base() + section.VirtualAddress, section.Misc.VirtualSize};
}

std::span<uint8_t> text_section() { return bytes_of(image_sections().front()); }

void make_sections_writable() {
  for (const IMAGE_SECTION_HEADER& section : image_sections()) {
    const std::span bytes = bytes_of(section);
    DWORD before;
    if (!bytes.empty() && !VirtualProtect(bytes.data(), bytes.size(), PAGE_EXECUTE_READWRITE, &before)) {
      log("cannot make the section at " + hex(section.VirtualAddress) + " writable: " + describe_error());
    }
  }
}

}  // namespace jackin
