#include "injector/ui/hook_conflicts.hpp"

#include <map>
#include <mutex>
#include <set>

#include "injector/base/language.hpp"
#include "injector/base/log.hpp"
#include "injector/ui/notices.hpp"

namespace jackin {

namespace {

struct HookConflicts {
  std::mutex mutex;
  std::map<std::string, std::string> titles;
  std::set<std::string> logged, shown;

  const std::string& title_of(const std::string& mod) { return titles.try_emplace(mod, mod).first->second; }

  std::string notice(const std::string& mod, const std::string& skipped) {
    if (mod.empty() || skipped.empty())
      return tr("{mod} conflicts with another mod's DLL. jackin.log says more.",
                {{"mod", title_of(mod.empty() ? skipped : mod)}});
    return tr("{mod} keeps a part of {other} from running. Use only one of the two.",
              {{"mod", title_of(mod)}, {"other", title_of(skipped)}});
  }
};

}  // namespace

void note_title(const std::string& mod, const std::string& title) {
  HookConflicts& conflicts = immortal<HookConflicts>();
  const std::lock_guard lock(conflicts.mutex);
  conflicts.titles[mod] = title;
}

void report_hook_conflict(const std::string& mod, const std::string& skipped, const void* place) {
  std::string line = "conflict: ";
  line.append(mod.empty() ? "a DLL" : mod).append(" skips past the hook that ");
  line.append(skipped.empty() ? "a DLL" : skipped).append(" has at ");
  line.append(hex(reinterpret_cast<uintptr_t>(place))).append("; use only one of the two mods");
  HookConflicts& conflicts = immortal<HookConflicts>();
  const std::lock_guard lock(conflicts.mutex);
  if (conflicts.logged.insert(line).second) log(line, tagged("trouble"));
  const auto [notice, is_new] = conflicts.shown.insert(conflicts.notice(mod, skipped));
  if (is_new) show_notice(&*notice, *notice);
}

}  // namespace jackin
