#pragma once

#include <cstdint>
#include <map>
#include <vector>

namespace jackin {

/// A way to list this process's threads.
struct ThreadLister {
  using NtGetNextThread = long(__stdcall*)(void* process, void* previous, unsigned long access,
                                           unsigned long attributes, unsigned long flags, void** next);

  /// Takes the loader lock, so call it before any other lock is held.
  static ThreadLister fastest();

  /// Where this is null, as on old Wine, a slow snapshot of the whole system serves.
  NtGetNextThread next_thread = nullptr;
};

/// Suspends every other thread while it lives. One of them may hold any lock, the heap's included,
/// so the owner must neither lock nor allocate.
class FrozenThreads {
 public:
  explicit FrozenThreads(ThreadLister lister);
  ~FrozenThreads();
  FrozenThreads(const FrozenThreads&) = delete;
  FrozenThreads& operator=(const FrozenThreads&) = delete;

  /// Sends each thread that stands at one of the keys to its value.
  void move_instruction_pointers(const std::map<std::uint64_t, std::uint64_t>& moves) const;

  /// Whether a register or a stack of theirs holds an address in the range.
  bool refer_to(std::uintptr_t start, std::uintptr_t end) const;

 private:
  struct Thread {
    void* handle;
    bool is_suspended;
    std::uintptr_t stopped_at;
  };

  bool suspend_within_capacity(ThreadLister::NtGetNextThread next_thread);
  void suspend_from_snapshot();
  void suspend(void* handle);
  void resume();

  std::vector<Thread> threads_;
};

}  // namespace jackin
