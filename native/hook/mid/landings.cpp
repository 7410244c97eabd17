#include "hook/mid/landings.hpp"

#include <windows.h>

#include <cstring>

#include "hook/code_memory.hpp"

namespace jackin::mid {
namespace {

constexpr std::uintptr_t landing_block = 0x10000;
/// For the distance's highest byte where it is free: far enough to clear an exe, and near enough to jump
/// back.
constexpr std::uint8_t free_high_bytes[] = {trap, 0xE0, 0x20, 0x40};

/// The `attempt`th distance that has a trap at each start.
std::int32_t distance_for(Starts starts, std::uint8_t high, std::uint32_t attempt) {
  std::uint32_t distance = std::uint32_t{starts[4] ? trap : high} << 24;
  for (std::size_t byte = 0; byte < 3; ++byte) {
    distance |= (starts[byte + 1] ? trap : attempt & 0xFF) << 8 * byte;
    if (!starts[byte + 1]) attempt >>= 8;
  }
  return static_cast<std::int32_t>(distance);
}

}  // namespace

bool Landings::take(std::uintptr_t address, bool may_allocate) {
  const std::uintptr_t block = address & ~(landing_block - 1);
  const auto neighbour = taken_.upper_bound(address - patch_size);
  if (address + patch_size > block + landing_block ||
      (neighbour != taken_.end() && *neighbour < address + patch_size))
    return false;
  if (!blocks_.contains(block)) {
    if (!may_allocate || block == 0 ||
        !VirtualAlloc(reinterpret_cast<void*>(block), landing_block, MEM_RESERVE | MEM_COMMIT,
                      PAGE_EXECUTE_READWRITE))
      return false;
    blocks_.insert(block);
  }
  taken_.insert(address);
  return true;
}

const std::uint8_t* Landings::create(const std::uint8_t* patch, Starts starts,
                                     const std::uint8_t* destination) {
  constexpr std::uint32_t attempts = 2048;
  // Odd, so that the attempts spread over every free byte.
  constexpr std::uint32_t stride = 0x010B0D;
  for (const bool may_allocate : {false, true}) {
    for (const std::uint8_t high : free_high_bytes) {
      for (std::uint32_t attempt = 0; attempt < attempts; ++attempt) {
        const std::uintptr_t address =
            address_of(patch + patch_size) + distance_for(starts, high, attempt * stride);
        const auto onward = static_cast<std::int64_t>(address_of(destination) - (address + patch_size));
        if (!std::in_range<std::int32_t>(onward) || !take(address, may_allocate)) continue;
        auto* const landing = reinterpret_cast<std::uint8_t*>(address);
        landing[0] = 0xE9;
        std::memcpy(landing + 1, &onward, sizeof(std::int32_t));
        FlushInstructionCache(GetCurrentProcess(), landing, patch_size);
        return landing;
      }
    }
  }
  return nullptr;
}

}  // namespace jackin::mid
