#include "injector/lua_hooks/hooks_mod.hpp"

#include <algorithm>

#include "injector/base/files.hpp"
#include "injector/base/language.hpp"
#include "injector/base/log.hpp"
#include "injector/host/facts.hpp"
#include "injector/ui/failures.hpp"
#include "injector/ui/notices.hpp"

namespace jackin {

void HooksMod::log(std::string_view text) const {
  jackin::log(text, std::string("[").append(name).append("] "));
}

void HooksMod::report_failure(std::string_view message) const {
  const std::string_view cause = message.substr(0, message.find('\n'));
  jackin::log(std::string("the hooks of ").append(name).append(" are turned off: ").append(cause),
              tagged("hooks-off", name));
  if (cause.size() < message.size()) log(message.substr(cause.size() + 1));
  note_failure(name, std::string("its hooks are turned off: ").append(cause));
  show_notice(
      this,
      tr("{mod} has stopped working. jackin.log says more.", {{"mod", title}}).append("\n").append(cause));
}

void HooksMod::withdraw_report() const {
  withdraw_notice(this);
  withdraw_failure(name);
}

std::wstring HooksMod::path_to(const std::string& path) const {
  std::wstring full = path.empty() ? folder : std::wstring(folder).append(L"\\").append(widen(path));
  std::ranges::replace(full, L'/', L'\\');
  return full;
}

std::optional<std::string> HooksMod::read_file(const std::string& path) {
  if (is_developer_mode) {
    std::string relative = path;
    std::ranges::replace(relative, '/', '\\');
    const std::lock_guard lock(mutex_);
    if (!files_read_.contains(relative)) files_read_[relative] = stamp_in(folder, relative);
  }
  return jackin::read_file(path_to(path));
}

std::optional<std::vector<std::string>> HooksMod::list_folder(const std::string& path) const {
  const std::wstring full = path_to(path);
  const DWORD attributes = GetFileAttributesW(system_path(full).c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES || !(attributes & FILE_ATTRIBUTE_DIRECTORY)) return std::nullopt;
  std::vector<std::string> names;
  for (const std::wstring& entry : names_in(full)) {
    if (entry != L"." && entry != L"..") names.push_back(narrow(entry));
  }
  std::ranges::sort(names);
  return names;
}

bool HooksMod::sees_edit() {
  std::unique_lock lock(mutex_);
  protocol::FolderFacts facts{.folder = narrow(folder), .listings = {}, .stamps = {}};
  for (const auto& [path, stamp] : files_read_) facts.stamps.push_back(stamp);
  lock.unlock();
  if (!find_change({facts})) return std::exchange(is_being_saved_, false);
  lock.lock();
  for (auto& [path, stamp] : files_read_) stamp = stamp_in(folder, path);
  is_being_saved_ = true;
  return false;
}

}  // namespace jackin
