// MSVC puts a pointer to a locator just before each vtable. The locator refers to a type descriptor, which
// ends in the class's decorated name. The search follows those links backwards.
#include "injector/game/rtti.hpp"

#include <string>
#include <vector>

#include "injector/game/image.hpp"
#include "injector/game/memory.hpp"
#include "injector/game/scan.hpp"

namespace jackin {

namespace {

// On x64 a locator's references count from the image's base. On x86 they are addresses.
constexpr bool kIsRelative = sizeof(void*) == 8;
constexpr size_t kNameOffset = 2 * sizeof(void*);

struct Locator {
  uint32_t signature, offset_in_object, constructor_offset, type, hierarchy;
  // Only on x64.
  uint32_t self;
};

uint32_t reference_to(uintptr_t address) {
  return static_cast<uint32_t>(address - (kIsRelative ? reinterpret_cast<uintptr_t>(image_base()) : 0));
}

std::vector<uintptr_t> places_of(std::string_view wanted, size_t alignment) {
  std::vector<uintptr_t> places;
  for (const IMAGE_SECTION_HEADER& section : image_sections()) {
    std::span<const uint8_t> rest = bytes_of(section);
    if (!is_readable(reinterpret_cast<uintptr_t>(rest.data()), rest.size())) continue;
    while (const uint8_t* const found = find_bytes(rest, wanted)) {
      const auto place = reinterpret_cast<uintptr_t>(found);
      if (place % alignment == 0) places.push_back(place);
      rest = rest.subspan(found + 1 - rest.data());
    }
  }
  return places;
}

template <class Number>
std::vector<uintptr_t> places_holding(Number number) {
  return places_of({reinterpret_cast<const char*>(&number), sizeof number}, sizeof number);
}

std::vector<std::string> decorated_names(std::string_view name) {
  if (name.starts_with(".?A")) return {std::string(name)};
  std::string innermost_first;
  for (size_t colons; (colons = name.rfind("::")) != name.npos; name = name.substr(0, colons))
    innermost_first.append(name.substr(colons + 2)).push_back('@');
  if (!name.empty()) innermost_first.append(name).push_back('@');
  // A class, or a struct.
  return {".?AV" + innermost_first + "@", ".?AU" + innermost_first + "@"};
}

const Locator* locator_at(uintptr_t address) {
  if (!is_readable(address, sizeof(Locator))) return nullptr;
  const auto* const locator = reinterpret_cast<const Locator*>(address);
  const bool is_genuine = kIsRelative
                              ? locator->signature == 1 && locator->self == reference_to(address)
                              : locator->signature == 0 && is_readable(locator->hierarchy, sizeof(uint32_t));
  return is_genuine ? locator : nullptr;
}

uintptr_t vtable_of(const Locator* locator) {
  for (const uintptr_t place : places_holding(locator)) {
    const uintptr_t vtable = place + sizeof(void*);
    if (is_readable(vtable, sizeof(void*)) && is_executable(*reinterpret_cast<uintptr_t*>(vtable)))
      return vtable;
  }
  return 0;
}

// A class with several bases has several vtables. The primary one comes first in the object.
uintptr_t primary_vtable(uintptr_t type_descriptor) {
  uintptr_t primary = 0;
  uint32_t lowest_offset = UINT32_MAX;
  for (const uintptr_t place : places_holding(reference_to(type_descriptor))) {
    const Locator* const locator = locator_at(place - offsetof(Locator, type));
    if (!locator || locator->offset_in_object >= lowest_offset) continue;
    if (const uintptr_t vtable = vtable_of(locator)) {
      primary = vtable;
      lowest_offset = locator->offset_in_object;
    }
  }
  return primary;
}

}  // namespace

uintptr_t find_vtable(std::string_view class_name) {
  for (const std::string& name : decorated_names(class_name)) {
    for (const uintptr_t place : places_of(name + '\0', alignof(void*))) {
      if (const uintptr_t vtable = primary_vtable(place - kNameOffset)) return vtable;
    }
  }
  return 0;
}

}  // namespace jackin
