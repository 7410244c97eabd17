#include "injector/launch/host_session.hpp"

#include <ranges>
#include <set>

#include "injector/base/language.hpp"
#include "injector/base/log.hpp"
#include "injector/game/memory.hpp"
#include "injector/launch/session.hpp"

namespace jackin {

void prepare_for(const protocol::StoredLaunch& stored) {
  choose_language(stored.language_choice);
  if (stored.opens_console) open_console();
}

protocol::Launch replay(protocol::StoredLaunch stored) {
  prepare_for(stored);
  log("The mods are applied as they last ran:\n" + stored.log);
  return std::move(stored.launch);
}

void HostSession::start_host() {
  if (channel_) return;
  channel_ = Channel::open({
      .on_message = [this](const protocol::Envelope& message) { return dispatch(message); },
      .on_end = [this] { pending_files_.give_up(); },
  });
}

protocol::Launch HostSession::run_mods(bool launcher_summoned) {
  log("starting the host", tagged("host"));
  start_host();
  begin_progress();
  return conclude([&] {
    return channel_->call(protocol::RunMods{
        .is_launcher_summoned = launcher_summoned, .last_session = last_session(), .done = {}});
  });
}

void HostSession::keep_writes() {
  undoable_ = false;
  overwritten_ = {};
}

protocol::Launch HostSession::conclude(const std::function<std::optional<protocol::Launch>()>& ask_host) {
  try {
    std::optional<protocol::Launch> launch = ask_host();
    progress_.reset();
    keep_writes();
    return launch ? std::move(*launch) : replay(std::move(stored_.value()));
  } catch (const std::exception& error) {
    progress_.reset();
    if (channel_) channel_->close(error.what());
    undo();
    throw;
  }
}

template <class Message>
std::string HostSession::answer(const std::string& body) {
  if constexpr (std::is_void_v<typename Message::Answer>) {
    on(protocol::decode<Message>(body));
    return "";
  } else {
    return protocol::encode(on(protocol::decode<Message>(body)));
  }
}

std::string HostSession::dispatch(const protocol::Envelope& message) {
#define JACKIN_TRY(Message) \
  if (message.name == protocol::Message::kName) return answer<protocol::Message>(message.body);
  JACKIN_EACH_SESSION_MESSAGE(JACKIN_TRY)
#undef JACKIN_TRY
  throw Failure("the message " + message.name + " is not for the injector");
}

void HostSession::undo() {
  for (const auto& [address, before] : overwritten_ | std::views::reverse) {
    if (is_readable(address, before.size())) write_memory(address, before);
  }
  if (!states_.empty()) log("DLLs that were already loaded stay loaded, and what they patched stays patched");
}

std::vector<OnGameLoad> HostSession::on_game_load(const std::vector<protocol::PlannedDll>& dlls) const {
  std::vector<OnGameLoad> callbacks;
  std::set<std::string> mods;
  for (const protocol::PlannedDll& dll : dlls) {
    const auto state = states_.find(dll.mod);
    if (state != states_.end() && mods.insert(dll.mod).second)
      callbacks.insert(callbacks.end(), state->second.on_game_load().begin(),
                       state->second.on_game_load().end());
  }
  return callbacks;
}

}  // namespace jackin
