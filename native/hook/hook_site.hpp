#pragma once

#include <array>
#include <cstdint>
#include <list>
#include <map>
#include <vector>

#include "hook/code_memory.hpp"
#include "hook/frozen_threads.hpp"
#include "hook/prologue.hpp"
#include "hook/result.hpp"

namespace jackin {

/// An indirect jump whose destination can change while threads run through it.
class Relay {
 public:
  static constexpr std::size_t size = 16;

  explicit Relay(std::uint8_t* memory);
  void point_at(const void* destination);
  std::uint8_t* entry() const { return memory_; }

 private:
  std::uint8_t* memory_;
};

class HookSite;

/// One hook's place in the chain of detours on a site.
struct HookLink {
  HookSite* site;
  Relay original;
  void* detour = nullptr;  // Null while the link waits for reuse.
  bool is_enabled = false;
};

/// One patched function, shared by all hooks on it and kept for later ones:
///
///     target -> entry relay -> newest detour -> its relay -> older detour -> its relay -> trampoline
///
/// Only the first arrow rewrites code; the others are pointers. The caller serialises all use.
class HookSite {
 public:
  static Result<HookSite> create(std::uint8_t* target, CodeArena& arena);

  /// Whether its trampoline still stands for what is at the target.
  bool is_current() const;
  Result<HookLink*> add_link(void* detour, CodeArena& arena);
  Result<void> enable(HookLink& link, ThreadLister lister);
  Result<void> disable(HookLink& link, ThreadLister lister);

 private:
  using Patch = std::array<std::uint8_t, patch_size>;

  HookSite(std::uint8_t* target, std::size_t moved_size, Relay entry, const std::uint8_t* trampoline,
           std::map<std::uint64_t, std::uint64_t> thread_moves);

  bool holds(std::span<const std::uint8_t> bytes) const;
  void connect_chain();
  Result<void> write(std::span<const std::uint8_t, patch_size> bytes, bool moves_threads,
                     ThreadLister lister);

  std::uint8_t* target_;
  std::vector<std::uint8_t> original_;
  Patch jump_;
  Relay entry_;
  const std::uint8_t* trampoline_;
  std::map<std::uint64_t, std::uint64_t> thread_moves_;
  std::list<HookLink> links_;  // Oldest first.
  bool is_patched_ = false;
};

}  // namespace jackin
