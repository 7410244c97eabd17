#pragma once

#include <map>
#include <mutex>

#include "generated/protocol.hpp"

namespace jackin {

// A mod that has a hooks.lua, as it stays from one loading of that file to the next. Any thread may call.
class HooksMod : public protocol::HooksMod {
 public:
  HooksMod(protocol::HooksMod description, const std::string& library_text, int64_t place_in_order)
      : protocol::HooksMod(std::move(description)), library(library_text), rank(place_in_order) {}

  void log(std::string_view text) const;
  // Tells the log and the player that its hooks are off.
  void report_failure(std::string_view message) const;
  void withdraw_report() const;

  // Paths are relative to the mod's folder.
  std::optional<std::string> read_file(const std::string& path);
  std::optional<std::vector<std::string>> list_folder(const std::string& path) const;

  // Call it now and then. True once after a file that was read has changed, and has then stayed the same.
  bool sees_edit();

  const std::string& library;
  const int64_t rank;

 private:
  std::wstring path_to(const std::string& path) const;

  std::mutex mutex_;
  std::map<std::string, protocol::NamedStamp> files_read_;
  bool is_being_saved_ = false;
};

}  // namespace jackin
