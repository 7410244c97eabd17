#include "injector/launch/session.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>

#include "common/exit_code.hpp"
#include "injector/base/files.hpp"
#include "injector/crash/crash.hpp"
#include "injector/crash/watcher.hpp"
#include "injector/game/hooks.hpp"
#include "injector/host/checksum.hpp"
#include "injector/host/records.hpp"
#include "injector/ui/failures.hpp"

namespace jackin {

namespace {

// A warm launch's game gets the processor first.
constexpr DWORD kWarmWaitMs = 200;
// Many end their game through Steam. One that is killed sooner than this may have hung.
constexpr DWORD kGoodAfterMs = 120'000;

struct ThisSession {
  std::mutex mutex;
  std::optional<protocol::Lineup> lineup;
  bool went_well = false;
  std::atomic<bool> is_watched, is_warm;
  const Handle begun = own(CreateEventW(nullptr, TRUE, FALSE, nullptr));
};

std::string session_name() { return hex(crc32(narrow(exe_path()))) + ".session"; }

std::optional<protocol::Session> read_last_session() {
  std::optional<protocol::Session> last = load_record<protocol::Session>(session_name());
  if (last && last->went_well && !is_crash_unreported()) last->last_good = last->lineup;
  return last;
}

void save_session() {
  ThisSession& session = immortal<ThisSession>();
  const std::lock_guard lock(session.mutex);
  if (!session.lineup) return;
  const std::optional<protocol::Session>& last = last_session();
  protocol::Session record{.lineup = *session.lineup, .went_well = session.went_well};
  if (last) record.last_good = last->last_good;
  for (const auto& [mod, cause] : failures_in_play()) {
    record.failures.push_back({mod, cause});
    record.has_news |= !last || std::ranges::none_of(last->failures, [&name = mod](const auto& earlier) {
      const auto& [earlier_name, earlier_cause] = earlier;
      return earlier_name == name;
    });
  }
  write_record(session_name(), protocol::encode(record));
}

void note_outcome(bool went_well) {
  ThisSession& session = immortal<ThisSession>();
  std::unique_lock lock(session.mutex);
  session.went_well = went_well;
  lock.unlock();
  save_session();
}

DWORD WINAPI follow_session(void*) noexcept {
  ThisSession& session = immortal<ThisSession>();
  if (session.is_warm) Sleep(kWarmWaitMs);
  start_watcher();
  watch_for_crashes();
  WaitForSingleObject(session.begun.get(), INFINITE);
  save_session();
  Sleep(kGoodAfterMs);
  note_outcome(true);
  return 0;
}

decltype(&ExitProcess) exit_game;

void WINAPI on_game_exit(UINT code) {
  if (immortal<ThisSession>().is_watched) {
    if (is_crash_code(code)) start_watcher();
    forbid_watcher_start();
    note_outcome(code == 0);
  }
  exit_game(code);
}

}  // namespace

void hook_session_end() {
  hook_crashes();
  hook_export(L"kernel32.dll", "ExitProcess", reinterpret_cast<decltype(exit_game)>(on_game_exit), exit_game);
}

const std::optional<protocol::Session>& last_session() {
  static const auto& last = *new std::optional<protocol::Session>(read_last_session());
  return last;
}

void watch_session(bool is_warm) {
  ThisSession& session = immortal<ThisSession>();
  if (session.is_watched.exchange(true)) return;
  session.is_warm = is_warm;
  // A mod may crash before there is a lineup, and that says nothing against the last one.
  if (std::optional<protocol::Session> last = is_warm ? std::nullopt : last_session();
      last && last->went_well) {
    last->went_well = false;
    write_record(session_name(), protocol::encode(*last));
  }
  report_crashes();
  own(CreateThread(nullptr, 0, follow_session, nullptr, 0, nullptr));
}

void begin_session(protocol::Lineup lineup) {
  ThisSession& session = immortal<ThisSession>();
  std::unique_lock lock(session.mutex);
  session.lineup = std::move(lineup);
  lock.unlock();
  follow_failures(save_session);
  // A mod's DLL may crash before the other thread gets to it.
  if (!session.is_warm) save_session();
  SetEvent(session.begun.get());
}

}  // namespace jackin
