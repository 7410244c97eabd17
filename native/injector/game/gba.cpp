#include "injector/game/gba.hpp"

#include <algorithm>
#include <shared_mutex>

#include "generated/constants.hpp"
#include "injector/base/guarded_copy.hpp"
#include "injector/base/win32.hpp"
#include "injector/game/functions.hpp"
#include "injector/game/survey.hpp"

namespace jackin {

namespace {

// After sixteen registers and two words of flags.
constexpr size_t kMemoryOffset = 18 * sizeof(uint32_t);

struct Gba {
  // Held while its memory is copied, so that a load waits before it frees that memory.
  std::shared_mutex mutex;
  int32_t game = kNoGame;
  std::atomic<uint32_t> load_count;
  uint8_t* memory = nullptr;
  // The size of the block that it lies in, from there on.
  size_t extent = 0;
  // For each range of a frame's copy, whether all of it was there the last time.
  bool was_whole[std::size(protocol::kGbaCopied)] = {};
};

uint8_t* current_memory() {
  uint8_t* memory = nullptr;
  const auto* const state = static_cast<const uint8_t*>(gba_state());
  return state && guarded_copy(&memory, state + kMemoryOffset, sizeof memory) ? memory : nullptr;
}

size_t extent_of(const uint8_t* memory) {
  MEMORY_BASIC_INFORMATION region{};
  VirtualQuery(memory, &region, sizeof region);
  const uint8_t* end = memory;
  for (const void* const block = region.AllocationBase; block && region.AllocationBase == block;) {
    end = static_cast<uint8_t*>(region.BaseAddress) + region.RegionSize;
    if (!VirtualQuery(end, &region, sizeof region)) break;
  }
  return end - memory;
}

bool has_variables(const uint8_t* memory) {
  uint8_t probe;
  return guarded_copy(&probe, memory + protocol::kGbaVariables.start, 1);
}

// Asks which pages there are, since a fault costs more than the whole copy. True if none was missing.
bool copy_around_holes(char* into, const uint8_t* from, size_t size) {
  bool is_whole = true;
  for (size_t done = 0; done < size;) {
    MEMORY_BASIC_INFORMATION pages{};
    size_t run = size - done;
    if (VirtualQuery(from + done, &pages, sizeof pages))
      run =
          std::min<size_t>(run, static_cast<uint8_t*>(pages.BaseAddress) + pages.RegionSize - (from + done));
    const bool is_readable = pages.State == MEM_COMMIT && !(pages.Protect & (PAGE_NOACCESS | PAGE_GUARD));
    if (!is_readable || !guarded_copy(into + done, from + done, run)) is_whole = false;
    done += run;
  }
  return is_whole;
}

void forget_game() {
  if (game_load_count() > 0) note_earlier_game(loaded_game() == kNoGame);
  Gba& gba = immortal<Gba>();
  const std::lock_guard lock(gba.mutex);
  gba.game = kNoGame;
}

void note_game(uint32_t game) {
  Gba& gba = immortal<Gba>();
  const std::lock_guard lock(gba.mutex);
  gba.memory = current_memory();
  gba.extent = gba.memory ? extent_of(gba.memory) : 0;
  std::ranges::fill(gba.was_whole, false);
  gba.game = static_cast<int32_t>(game);
  ++gba.load_count;
  note_game_memory(game, gba.memory, gba.extent);
}

// Nothing tells us when a game is left. It counts as left once the game's pointers lead elsewhere or its
// memory is gone, and stays so even if something else is then put at that address.
template <class Copy>
int32_t with_memory(uint32_t address, uint32_t size, Copy copy) {
  Gba& gba = immortal<Gba>();
  std::shared_lock lock(gba.mutex);
  if (gba.game == kNoGame) return kNoGame;
  if (current_memory() != gba.memory || !has_variables(gba.memory)) {
    const uint32_t left = gba.load_count;
    lock.unlock();
    const std::lock_guard exclusive(gba.mutex);
    if (gba.load_count == left) gba.game = kNoGame;
    return kNoGame;
  }
  const bool is_inside = uint64_t{address} + size <= gba.extent && is_in_gba_regions(address, size);
  return is_inside && copy(gba.memory + address) ? gba.game : kNoGame;
}

}  // namespace

void follow_game_loads() { around_game_load(forget_game, note_game); }

GbaPlace gba_place() {
  GbaPlace place;
  place.game = with_memory(0, 0, [&](uint8_t* memory) {
    place = {kNoGame, game_load_count(), reinterpret_cast<uintptr_t>(memory), immortal<Gba>().extent};
    return true;
  });
  return place;
}

int32_t loaded_game() { return gba_place().game; }

uint32_t game_load_count() { return immortal<Gba>().load_count; }

bool is_in_gba_regions(uint32_t address, uint32_t size) {
  return std::ranges::any_of(protocol::kGbaRegions, [&](protocol::GbaRange region) {
    return address >= region.start && uint64_t{address} + size <= region.start + region.size;
  });
}

bool read_gba(uint32_t address, void* into, uint32_t size) {
  return with_memory(address, size, [&](uint8_t* at) { return guarded_copy(into, at, size); }) != kNoGame;
}

bool write_gba(uint32_t address, const void* from, uint32_t size) {
  return with_memory(address, size, [&](uint8_t* at) { return guarded_copy(at, from, size); }) != kNoGame;
}

bool copy_gba_frame(char* into) {
  Gba& gba = immortal<Gba>();
  const auto copy = [&](const uint8_t* memory) {
    bool* was_whole = gba.was_whole;
    for (const auto [start, size] : protocol::kGbaCopied) {
      const size_t within = std::min<size_t>(size, gba.extent - std::min<size_t>(start, gba.extent));
      if (!*was_whole || !guarded_copy(into, memory + start, within))
        *was_whole = copy_around_holes(into, memory + start, within);
      into += size;
      ++was_whole;
    }
    // Another thread may have left the game meanwhile.
    return has_variables(memory);
  };
  return with_memory(0, 0, copy) != kNoGame;
}

}  // namespace jackin
