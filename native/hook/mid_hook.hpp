#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <utility>

#include "hook/registers.hpp"
#include "hook/result.hpp"

namespace jackin {

namespace mid {
struct Link;
}

/// One arrival of a thread at a hook. Unless the handler says otherwise, the place's later hooks run next,
/// and then its instruction.
class Hit {
 public:
  /// Runs a place's hooks from `first` on, and gives the address at which to go on.
  static const void* run(const mid::Link* first, Registers& registers, const void* as_usual);

  Registers& registers;

  /// Goes on at another instruction of the function, without the place's later hooks.
  Result<void> resume_at(const void* address);

  /// At a function's entry: returns to its caller.
  void leave();
  /// At a function's entry: runs the later hooks and the function with `given`, and leaves its results there.
  void call_rest(Registers& given);

 private:
  Hit(Registers& given, const void* as_usual) : registers(given), as_usual_(as_usual) {}

  const void* as_usual_;
  const mid::Link* link_ = nullptr;
  const void* destination_ = nullptr;
  bool has_called_rest_ = false;
};

/// Calls a handler whenever a thread reaches an instruction, and keeps every register that it does not
/// change. For x64 only. Safe while other threads run the code; destroying it does not wait for a running
/// handler.
class MidHook {
 public:
  struct Options {
    void (*handler)(Hit& hit, void* user);
    void* user = nullptr;
    /// Hooks at one place run in rising order, and equal ones as they were created.
    std::array<std::int64_t, 3> order{};
    /// Told when this hook resumes past a hook of another owner, or cannot be put back. An empty name stands
    /// for another library.
    void (*on_conflict)(const std::string& owner, const std::string& skipped, const void* place) = nullptr;
    std::string owner{};
    /// For a handler that uses `leave` or `call_rest`.
    bool needs_entry = false;
  };

  /// It is in force at once.
  static Result<MidHook> create(const void* place, Options options);

  /// Between these two no hook runs, and the code is as it was without them. So another library finds its
  /// place, and cannot write into the middle of a jump.
  static void lift_all();
  static void put_all_back();

  MidHook() = default;
  MidHook(MidHook&& other) noexcept : link_(std::exchange(other.link_, nullptr)) {}
  MidHook& operator=(MidHook other) noexcept {
    std::swap(link_, other.link_);
    return *this;
  }
  ~MidHook();

 private:
  mid::Link* link_ = nullptr;
};

}  // namespace jackin
