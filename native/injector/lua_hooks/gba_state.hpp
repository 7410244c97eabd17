// The GBAState that a hook's register points at. The register may hold anything, so it is checked.
#pragma once

#include <array>
#include <cstdint>

namespace jackin {

struct GbaState {
  // r0 to r12, sp, lr and pc.
  std::array<uint32_t, 16> registers;
  uint32_t flags, flags_to_update;
  uint8_t* memory;
};

// The last state that passed, since checking one asks the system.
struct GbaCheck {
  bool passes(GbaState* candidate, const GbaState& copy);

  const GbaState* state = nullptr;
  const uint8_t* memory = nullptr;
  uint32_t loads = 0;
  size_t extent = 0;
};

// One call's use of a state.
class GbaUse {
 public:
  // Leaves `before` unset, as most calls never need it.
  GbaUse() {}

  // Does nothing if no GBAState lies at the address.
  void open(uintptr_t address, GbaCheck& check);
  // Null unless the bytes lie in one of the GBA's regions. They may still not be there.
  uint8_t* memory_at(int64_t address, int64_t size) const;
  void undo() const;

  GbaState* state = nullptr;
  GbaState before;

 private:
  size_t extent_;
};

}  // namespace jackin
