#include "injector/chumod_dusk/native_mod.hpp"

#include <utility>

#include "injector/base/files.hpp"
#include "injector/host/facts.hpp"
#include "injector/services/detours.hpp"
#include "injector/services/exchange.hpp"
#include "injector/services/mid_hooks.hpp"
#include "injector/services/shared_hooks.hpp"
#include "injector/ui/hud.hpp"
#include "injector/ui/hud_view.hpp"
#include "injector/ui/panels.hpp"

namespace jackin {

namespace {

struct LogBinding {
  const Owner& owner;
  Level level;
};

[[gnu::force_align_arg_pointer]] void log_formatted_for(const char* format, ...) {
  const LogBinding& binding = *static_cast<LogBinding*>(bound_context());
  va_list arguments;
  va_start(arguments, format);
  try {
    binding.owner.log_formatted(binding.level, format, arguments);
  } catch (const Failure& error) {
    binding.owner.log(Level::kError, std::string("log: ") + error.what());
  }
  va_end(arguments);
}

}  // namespace

NativeMod::NativeMod(const protocol::NativeMod& description)
    : Owner(description.name),
      is_developer_mode_(description.start.value().is_developer_mode),
      config_stem_(description.start.value().config_stem) {
  describe(description);
  offer_own_services();
}

void NativeMod::describe(const protocol::NativeMod& description) {
  description_ = std::make_shared<const protocol::NativeMod>(description);
}

bool NativeMod::description_is_stale() const { return find_change(description()->facts).has_value(); }

bool NativeMod::is_called(std::string_view wanted) const {
  const std::wstring wide = widen(wanted);
  return same_name(wide, widen(name())) || same_name(wide, widen(stem())) ||
         (!title_.empty() && same_name(wide, widen(title_)));
}

void NativeMod::offer_log(void (*&entry)(const char*, ...), Level level) {
  entry = reinterpret_cast<void (*)(const char*, ...)>(
      bind_context(new LogBinding{*this, level}, reinterpret_cast<void*>(log_formatted_for)));
}

void NativeMod::fail(const std::exception& error) {
  log(Level::kError, std::string("not loaded: ") + error.what());
  unload();
}

void NativeMod::load() {
  try {
    const auto described = description();
    image_ = ModImage::load(name(), described->library, described->imports);
    inspect(*image());
  } catch (const std::exception& error) {
    fail(error);
  }
}

void* NativeMod::load_part(const std::wstring& path) {
  require_running();
  try {
    return image()->load_part(name(), full_path(path));
  } catch (const Failure& error) {
    throw Failure(narrow(path) + ": " + error.what());
  }
}

void NativeMod::start() {
  if (!image()) return;
  try {
    running_ = true;
    initialize();
    started_ = true;
  } catch (const std::exception& error) {
    fail(error);
  }
}

void NativeMod::stop() {
  if (!running_.exchange(false)) return;
  // First every way in is closed, so that the mod does not shut down under a thread that is in its hook.
  disable_detours(*this);
  remove_shared_hooks(*this);
  if constexpr (kIsX64) remove_mid_hooks(*this);
  remove_subscriptions(*this);
  remove_panels(static_cast<Owner*>(this));
  if (std::exchange(started_, false)) {
    image()->wait_until_idle();
    shut_down();
  }
  remove_from_hud(static_cast<Owner*>(this));
  forget_hud_images();
  remove_detours(*this);
  remove_services(*this);
}

void NativeMod::unload() {
  stop();
  image_.store({});
  free_retired_images();
}

}  // namespace jackin
