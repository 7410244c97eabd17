#include "injector/ui/failures.hpp"

#include <atomic>
#include <mutex>

#include "injector/base/language.hpp"
#include "injector/base/log.hpp"

namespace jackin {

namespace {

constexpr size_t kLongestCause = 1000;

struct FailedMods {
  std::mutex mutex;
  Failures causes, withdrawn;
  std::atomic<void (*)()> changed;
};

}  // namespace

void note_failure(const std::string& mod, std::string_view cause) {
  FailedMods& failed = immortal<FailedMods>();
  std::string line = printable_lines(cause.substr(0, std::min(cause.find('\n'), kLongestCause)), "");
  line.pop_back();
  {
    const std::lock_guard lock(failed.mutex);
    if (!failed.causes.emplace(mod, line).second) return;
  }
  if (const auto changed = failed.changed.load()) changed();
  log(line, tagged("mod-failed", mod));
}

void withdraw_failure(const std::string& mod) {
  FailedMods& failed = immortal<FailedMods>();
  {
    const std::lock_guard lock(failed.mutex);
    const auto cause = failed.causes.extract(mod);
    if (!cause) return;
    failed.withdrawn.emplace(mod, cause.mapped());
  }
  if (const auto changed = failed.changed.load()) changed();
  log(std::string(mod).append(" is tried again"), tagged("mod-retried", mod));
}

Failures failures_in_play() {
  FailedMods& failed = immortal<FailedMods>();
  const std::lock_guard lock(failed.mutex);
  return failed.causes;
}

void follow_failures(void (*changed)()) { immortal<FailedMods>().changed = changed; }

bool mark_failures(Catalog& catalog) {
  FailedMods& failed = immortal<FailedMods>();
  const std::lock_guard lock(failed.mutex);
  bool has_changed = false;
  for (ListedMod& mod : catalog.mods) {
    const auto found = failed.causes.find(mod.name);
    if (found == failed.causes.end() && !failed.withdrawn.contains(mod.name)) continue;
    const std::string cause = found == failed.causes.end() ? "" : found->second;
    if (mod.last_error == cause) continue;
    mod.last_error = cause;
    mod.explanation = cause.empty() ? "" : tr("This mod stopped working while the game ran.");
    has_changed = true;
  }
  return has_changed;
}

}  // namespace jackin
