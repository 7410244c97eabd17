#pragma once

#include <atomic>
#include <cstring>
#include <map>

#include "hook/code_memory.hpp"
#include "hook/hook_site.hpp"
#include "hook/mid/gate.hpp"
#include "hook/prologue.hpp"

namespace jackin::mid {

struct Link;

/// One instruction, moved so that hooks can run before it. It is never freed.
///
///     entry -> stub -> gate -> moved instruction -> wherever `sequel` points
struct Point {
  /// `arrival` gets the point from the gate.
  static Result<Point*> create(const std::uint8_t* address, Instruction instruction, CodeArena& arena,
                               Arrival arrival);

  const std::uint8_t* end() const { return address + instruction.bytes.size(); }
  void go_on_at(const void* destination) { std::atomic_ref(*sequel).store(destination); }
  /// From now on, an `int3` at its address leads to its entry.
  void catch_traps();

  const std::uint8_t* address;
  Instruction instruction;
  /// Leads to `stub`, or straight to `moved` while nothing needs the gate.
  Relay entry;
  const std::uint8_t* stub;
  const std::uint8_t* moved;
  const void** sequel;
  std::atomic<Link*> hooks{};
  /// The bytes at its address when `sequel` was set. They differ once another library has hooked over it.
  std::atomic<std::uint64_t> seen{};
  /// By the bits of their Starts.
  std::map<unsigned long, const std::uint8_t*> landings{};
  bool catches_traps = false;
  Point* older_catcher = nullptr;
};

/// The eight bytes at an address, or the last eight of its page.
inline std::uint64_t word_at(const std::uint8_t* address) {
  constexpr std::size_t page = 0x1000;
  const std::size_t in_page = address_of(address) % page;
  std::uint64_t word;
  std::memcpy(&word, address - in_page + std::min(in_page, page - sizeof word), sizeof word);
  return word;
}

}  // namespace jackin::mid
