#pragma once

#include "generated/protocol.hpp"
#include "include/jackin/game.h"
#include "include/jackin/hooks.h"
#include "include/jackin/hud.h"
#include "include/jackin/mod.h"
#include "injector/services/owner.hpp"
#include "injector/services/thunks.hpp"

namespace jackin {

// The life of a native mod, whichever ABI it speaks. An adapter supplies the calls into its DLL.
class NativeMod : public Owner {
 public:
  explicit NativeMod(const protocol::NativeMod& description);
  virtual ~NativeMod() = default;

  // These two log a failure, and leave the mod unloaded.
  void load();
  void start();
  void unload();
  // Ends its hooks and tells it to shut down, leaving the DLL mapped.
  void stop();

  bool is_started() const { return started_; }
  // By its file's name or stem, or the name that it gives itself.
  bool is_called(std::string_view wanted) const;
  const std::vector<std::string>& dependencies() const { return dependencies_; }

  // Whether a file that the host read for the description has changed since.
  bool description_is_stale() const;
  void describe(const protocol::NativeMod& description);
  // Any thread may ask, even during a reload.
  std::shared_ptr<const protocol::NativeMod> description() const { return description_.load(); }

  // Another mod's or jackin's own, or null.
  void* service(const char* name);

  virtual void on_ready() {}
  virtual bool wants_frames() const = 0;
  virtual void on_frame() = 0;

 protected:
  // Reads its exports, and throws a Failure where it must not run.
  virtual void inspect(const ModImage& image) = 0;
  // Throws a Failure where it refuses.
  virtual void initialize() = 0;
  virtual void shut_down() = 0;

  // Fills an entry of the mod's table with a function that takes the mod first. A Failure is logged with the
  // entry's name, and the mod gets `on_failure`.
  template <class Mod, class Result, class... Arguments>
  void offer(Result (*&entry)(Arguments...), const char* name,
             std::type_identity_t<Result (*)(Mod&, Arguments...)> body, int on_failure = 0);
  // A printf-like entry.
  void offer_log(void (*&entry)(const char*, ...), Level level);

  std::string title_;
  std::vector<std::string> dependencies_;

 private:
  void fail(const std::exception& error);
  void offer_own_services();
  void* load_part(const std::wstring& path);

  std::atomic<std::shared_ptr<const protocol::NativeMod>> description_;
  bool started_ = false;
  const bool is_developer_mode_;
  const std::string config_stem_;
  JackinHud hud_{};
  JackinGame game_{};
  JackinMod self_{};
  JackinHooks hooks_{};
};

template <class Mod, class Result, class... Arguments>
void NativeMod::offer(Result (*&entry)(Arguments...), const char* name,
                      std::type_identity_t<Result (*)(Mod&, Arguments...)> body, int on_failure) {
  struct Binding {
    Mod& mod;
    const char* name;
    Result (*body)(Mod&, Arguments...);
    int on_failure;

    // A 32-bit caller need not align the stack as GCC expects.
    [[gnu::force_align_arg_pointer]] static Result call(Arguments... arguments) {
      const Binding& binding = *static_cast<Binding*>(bound_context());
      try {
        return binding.body(binding.mod, arguments...);
      } catch (const Failure& error) {
        binding.mod.log(Level::kError, binding.name + std::string(": ") + error.what());
      }
      if constexpr (std::is_arithmetic_v<Result>)
        return static_cast<Result>(binding.on_failure);
      else
        return Result();
    }
  };
  void* const bound = bind_context(new Binding{static_cast<Mod&>(*this), name, body, on_failure},
                                   reinterpret_cast<void*>(Binding::call));
  entry = reinterpret_cast<Result (*)(Arguments...)>(bound);
}

}  // namespace jackin
