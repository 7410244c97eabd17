#include "hook/code_memory.hpp"

#include <windows.h>

#include <algorithm>

namespace jackin {
namespace {

constexpr std::uintptr_t block_size = 0x10000;  // The allocation granularity of Windows.
constexpr std::uintptr_t reach = sizeof(void*) == 8 ? 0x7FF00000 : UINTPTR_MAX;

std::uintptr_t distance(std::uintptr_t a, std::uintptr_t b) { return a > b ? a - b : b - a; }
std::uintptr_t block_of(std::uintptr_t address) { return address & ~(block_size - 1); }

/// Visits the address space outward from a target, in one direction, a block or a whole region at a step.
struct Search {
  std::uintptr_t block;
  bool is_upward;

  std::uint8_t* allocate_or_advance() {
    auto* wanted = reinterpret_cast<void*>(block);
    MEMORY_BASIC_INFORMATION region;
    if (!VirtualQuery(wanted, &region, sizeof region)) {
      block = 0;
    } else if (region.State != MEM_FREE) {
      block = is_upward ? block_of(block + region.RegionSize + block_size - 1)
                        : block_of(std::max(address_of(region.AllocationBase), block_size)) - block_size;
    } else if (void* got =
                   VirtualAlloc(wanted, block_size, MEM_RESERVE | MEM_COMMIT, PAGE_EXECUTE_READWRITE)) {
      return static_cast<std::uint8_t*>(got);
    } else {
      block = is_upward ? block + block_size : block - block_size;
    }
    return nullptr;
  }
};

/// The nearer the block, the likelier that RIP-relative operands stay within reach.
std::uint8_t* allocate_block_near(std::uintptr_t target) {
  Search searches[] = {{block_of(target), false}, {block_of(target), true}};
  const auto how_far = [&](const Search& search) {
    return search.block == 0 ? UINTPTR_MAX : distance(search.block, target);
  };
  for (;;) {
    Search& nearer = *std::ranges::min_element(searches, {}, how_far);
    if (how_far(nearer) >= reach) return nullptr;
    if (auto* block = nearer.allocate_or_advance()) return block;
  }
}

bool is_readable_code(const MEMORY_BASIC_INFORMATION& region) {
  constexpr DWORD readable_code = PAGE_EXECUTE_READ | PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY;
  return region.State == MEM_COMMIT && (region.Protect & readable_code) && !(region.Protect & PAGE_GUARD);
}

}  // namespace

std::span<const std::uint8_t> executable_bytes(const std::uint8_t* start, std::size_t limit) {
  std::size_t size = 0;
  MEMORY_BASIC_INFORMATION region;
  while (size < limit && VirtualQuery(start + size, &region, sizeof region) && is_readable_code(region)) {
    size = address_of(region.BaseAddress) + region.RegionSize - address_of(start);
  }
  return {start, std::min(size, limit)};
}

Result<std::uint8_t*> CodeArena::allocate(const void* target, std::size_t size) {
  size = (size + 15) & ~std::size_t{15};
  auto room = std::ranges::find_if(unused_, [&](auto unused) {
    return unused.size() >= size && distance(address_of(unused.data()), address_of(target)) < reach;
  });
  if (room == unused_.end()) {
    std::uint8_t* block = size <= block_size ? allocate_block_near(address_of(target)) : nullptr;
    if (!block) return HookError{HookError::Kind::no_near_memory, address_of(target)};
    room = unused_.emplace(unused_.end(), block, block_size);
  }
  return std::exchange(*room, room->subspan(size)).data();
}

WritableCode::WritableCode(std::span<std::uint8_t> code) : ends_{{{&code.front()}, {&code.back()}}} {
  for (End& end : ends_) end.is_open = VirtualProtect(end.byte, 1, PAGE_EXECUTE_READWRITE, &end.protection);
}

WritableCode::~WritableCode() {
  // In reverse, because both ends usually share a page.
  for (auto end = ends_.rbegin(); end != ends_.rend(); ++end) {
    if (end->is_open) VirtualProtect(end->byte, 1, end->protection, &end->protection);
  }
}

}  // namespace jackin
