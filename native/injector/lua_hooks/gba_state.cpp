#include "injector/lua_hooks/gba_state.hpp"

#include <cstddef>
#include <utility>

#include "generated/constants.hpp"
#include "injector/base/guarded_copy.hpp"
#include "injector/game/gba.hpp"
#include "injector/game/memory.hpp"

namespace jackin {

bool GbaCheck::passes(GbaState* candidate, const GbaState& copy) {
  if (candidate == state && copy.memory == memory && game_load_count() == loads) return true;
  const auto base = reinterpret_cast<uintptr_t>(copy.memory);
  if (!is_writable(reinterpret_cast<uintptr_t>(candidate), sizeof copy) ||
      !is_writable(base + protocol::kGbaVariables.start, protocol::kGbaVariables.size))
    return false;
  const GbaPlace place = gba_place();
  *this = {candidate, copy.memory, game_load_count(), place.base == base ? place.extent : SIZE_MAX};
  return true;
}

void GbaUse::open(uintptr_t address, GbaCheck& check) {
  auto* const candidate = reinterpret_cast<GbaState*>(address);
  if (!candidate || !guarded_copy(&before, candidate, sizeof before) || !check.passes(candidate, before))
    return;
  state = candidate;
  extent_ = check.extent;
}

uint8_t* GbaUse::memory_at(int64_t address, int64_t size) const {
  const bool is_inside = std::in_range<uint32_t>(address) && std::in_range<uint32_t>(size) &&
                         is_in_gba_regions(address, size) && static_cast<size_t>(address + size) <= extent_;
  return is_inside ? before.memory + address : nullptr;
}

void GbaUse::undo() const {
  if (state) guarded_copy(state, &before, offsetof(GbaState, memory));
}

}  // namespace jackin
