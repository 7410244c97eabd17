#pragma once

#include <map>
#include <set>

#include "injector/host/channel.hpp"
#include "injector/launch/pending_files.hpp"
#include "injector/lua_dlls/dll_state.hpp"

namespace jackin {

// One run of the mods in a host. It does what the host asks of the game's memory and of DLLs.
class HostSession {
 public:
  // The host then waits, and does nothing until it is asked to run the mods.
  void start_host();
  // Returns the plan. Where the host fails, undoes its writes and throws a Failure.
  Value run_mods(bool launcher_summoned);

  bool has_host() const { return channel_ != nullptr; }
  bool showed_launcher() const { return showed_launcher_; }
  PendingFiles& pending_files() { return pending_files_; }
  // Of the mods that the plan names.
  std::vector<OnGameLoad> on_game_load(const Value::List& mods) const;

 private:
  Value on_call(const std::string& name, const Value& arguments);
  void undo();

  std::shared_ptr<Channel> channel_;
  // Where the launcher was closed with nothing changed.
  std::optional<Value> stored_plan_;
  PendingFiles pending_files_;
  std::map<std::string, DllState> states_;
  bool undoable_ = true, showed_launcher_ = false;
  std::vector<std::pair<uintptr_t, std::string>> overwritten_;
};

}  // namespace jackin
