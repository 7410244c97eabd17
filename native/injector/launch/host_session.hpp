#pragma once

#include <map>

#include "injector/host/channel.hpp"
#include "injector/launch/pending_files.hpp"
#include "injector/launch/step_replay.hpp"
#include "injector/lua_dlls/dll_state.hpp"
#include "injector/ui/progress.hpp"

namespace jackin {

// Sets the language and opens the console, as the host would before any mod runs.
void prepare_for(const protocol::StoredLaunch& stored);
// Shows again what the host showed, for a launch that needs none.
protocol::Launch replay(protocol::StoredLaunch stored);

// One run of the mods in a host. It does what the host asks of the game's memory and of DLLs.
class HostSession {
 public:
  // The host then waits, and does nothing until it is asked to run the mods.
  void start_host();
  // Where the host fails, undoes its writes and throws a Failure.
  protocol::Launch run_mods(bool launcher_summoned);
  // Does a stored launch's work again. Where it cannot, a host goes on from there, and this gives that host's
  // launch. It fails as `run_mods` does.
  std::optional<protocol::Launch> replay_work(protocol::ProcessWork work);

  bool has_host() const { return channel_ != nullptr; }
  bool showed_launcher() const { return showed_launcher_; }
  PendingFiles& pending_files() { return pending_files_; }
  // Of the mods that the plan names, in its order.
  std::vector<OnGameLoad> on_game_load(const std::vector<protocol::PlannedDll>& dlls) const;

 private:
  // One for each row of TO_SESSION in src/protocol/messages.ts, defined in the files *_messages.cpp.
#define JACKIN_DECLARE(Message) protocol::Message::Answer on(const protocol::Message&);
  JACKIN_EACH_SESSION_MESSAGE(JACKIN_DECLARE)
#undef JACKIN_DECLARE

  template <class Message>
  std::string answer(const std::string& body);
  std::string dispatch(const protocol::Envelope& message);
  protocol::Launch conclude(const std::function<std::optional<protocol::Launch>()>& ask_host);
  void keep_writes();
  void undo();
  void begin_progress();

  // These are in process_replay.cpp.
  std::string repeat(protocol::ProcessStep& step, const protocol::ProcessWork& work, Shifts& shifts);
  std::string repeat_dll_call(protocol::ProcessStep& step);
  protocol::RunMods request_to_go_on();
  protocol::Launch hand_over(const std::string& mod, const std::string& reason);
  std::string call_mod(const std::string& mod, const std::string& packet);

  std::recursive_mutex replaying_;
  // The steps that were replayed, until a host has been told of them.
  std::optional<protocol::ReviveMods> owed_;
  // The step that a DLL is in the middle of.
  std::optional<protocol::CallDll> in_flight_;

  std::shared_ptr<Channel> channel_;
  // Where the launcher was closed with nothing changed.
  std::optional<protocol::StoredLaunch> stored_;
  std::optional<Progress> progress_;
  PendingFiles pending_files_;
  std::map<std::string, DllState> states_;
  bool undoable_ = true, showed_launcher_ = false;
  std::vector<std::pair<uintptr_t, std::string>> overwritten_;
};

}  // namespace jackin
