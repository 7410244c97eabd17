#include "injector/launch/launch.hpp"

#include <mutex>
#include <set>

#include "injector/base/language.hpp"
#include "injector/base/log.hpp"
#include "injector/chumod_dusk/start.hpp"
#include "injector/game/file_overlay.hpp"
#include "injector/game/find_in_code.hpp"
#include "injector/game/functions.hpp"
#include "injector/game/gba.hpp"
#include "injector/game/main_window.hpp"
#include "injector/game/survey.hpp"
#include "injector/host/profile_index.hpp"
#include "injector/host/stored_plan.hpp"
#include "injector/launch/host_session.hpp"
#include "injector/launch/live_lua.hpp"
#include "injector/launch/news.hpp"
#include "injector/launch/saves_watch.hpp"
#include "injector/launch/session.hpp"
#include "injector/lua_hooks/lua_hooks.hpp"
#include "injector/services/mid_hooks.hpp"
#include "injector/ui/overlay.hpp"
#include "injector/ui/summons.hpp"

namespace jackin {

namespace {

using protocol::LauncherMode;
using protocol::StoredLaunch;

void fail_sound_mods(const std::vector<std::string>& mods) {
  for (const std::string& mod : mods)
    tell_of_failure(
        mod, "its sounds do not play, because jackin cannot hook this version of the game's sound engine");
}

void apply(protocol::Launch launch, HostSession& session) {
  add_news(std::move(launch.news));
  if (launch.lineup) {
    note_titles(*launch.lineup);
    begin_session(std::move(*launch.lineup));
  }
  protocol::Plan& plan = launch.plan;
  const std::set<std::wstring> pending(launch.pending_files.begin(), launch.pending_files.end());
  std::vector<Redirect> redirects;
  for (const protocol::PlannedFile& file : plan.files) {
    Redirect& redirect = redirects.emplace_back(Redirect{file.path, file.source, {}});
    if (pending.contains(file.path))
      redirect.await = [&session, path = file.path] { return session.pending_files().await(path); };
    else
      keep_from_deletion(file.source);
  }
  overlay_files(std::move(redirects));
  if (is_surveying()) {
    log_game_functions();
    follow_game_loads();
  }
  if (!load_packs_with_game(std::move(plan.packs))) fail_sound_mods(launch.pack_mods);
  if (!load_banks_with_game(std::move(plan.banks))) fail_sound_mods(launch.bank_mods);
  std::vector<OnGameLoad> callbacks = session.on_game_load(plan.dlls);
  if constexpr (kIsX64) callbacks = with_mid_hooks_lifted(std::move(callbacks));
  call_on_game_load(std::move(callbacks));
  if (launch.hooks && !plan.native.empty()) keep_original_code();
  start_native_mods(plan.native);
  shrink_original_code();
  if (launch.live) start_live_lua(std::move(*launch.live));
  if constexpr (kIsX64) {
    if (launch.hooks) start_lua_hooks(std::move(*launch.hooks));
  }
  immortal<std::optional<protocol::Overlay>>() = std::move(launch.overlay);
}

struct Findings {
  std::optional<StoredLaunch> stored;
  bool are_saves_due = false;
};

Findings look_at_stored_launch() {
  Findings found{load_stored_launch(asked_profile())};
  found.are_saves_due = found.stored && found.stored->played && are_saves_due(*found.stored->played);
  return found;
}

// What a thread of its own found out while the game was starting.
struct HeadStart {
  std::mutex mutex;
  bool is_over = false;
  Findings found;
  ULONGLONG checked_at = 0;
};

bool needs_host(const std::optional<StoredLaunch>& stored) {
  const bool has_failure_to_show = last_session() && last_session()->has_news;
  return !stored || stored->launcher == LauncherMode::kAlways ||
         (has_failure_to_show && stored->launcher != LauncherMode::kNever);
}

DWORD WINAPI take_head_start(void*) noexcept {
  HeadStart& start = immortal<HeadStart>();
  const std::lock_guard lock(start.mutex);
  if (start.is_over) return 0;
  try {
    start.found = look_at_stored_launch();
    start.checked_at = GetTickCount64();
    if (!needs_host(start.found.stored)) return 0;
    immortal<HostSession>().start_host();
    log("started the host beside the game");
  } catch (const std::exception&) {
    // The launch itself meets the same trouble, and tells of it.
  }
  return 0;
}

Findings current_findings() {
  // After a longer wait, the player may have changed something.
  constexpr ULONGLONG kFreshForMs = 2000;
  HeadStart& start = immortal<HeadStart>();
  const std::lock_guard lock(start.mutex);
  start.is_over = true;
  if (start.checked_at != 0 && GetTickCount64() - start.checked_at < kFreshForMs)
    return std::move(start.found);
  return look_at_stored_launch();
}

protocol::Launch obtain_launch(HostSession& session) {
  auto [stored, needs_backup] = current_findings();
  const bool is_summoned =
      (!stored || stored->launcher == LauncherMode::kOnRequest) && is_launcher_summoned();
  const bool is_warm = !is_summoned && !needs_host(stored) && !session.has_host();
  watch_session(is_warm);
  if (!is_warm) return session.run_mods(is_summoned);
  if (needs_backup) add_news(back_up_saves(*stored->played));
  if (stored->process_work) {
    prepare_for(*stored);
    if (auto from_host = session.replay_work(std::move(*stored->process_work))) return std::move(*from_host);
  }
  log(needs_backup ? "No mod has changed." : "Nothing has changed, so no host was started.",
      tagged("planned"));
  return replay(std::move(*stored));
}

}  // namespace

void prepare_mods() {
  // Not std::thread, whose start may wait for the new thread, and that waits for the loader lock.
  own(CreateThread(nullptr, 0, take_head_start, nullptr, 0, nullptr));
}

void load_mods() noexcept {
  try {
    log("loading the mods", tagged("window"));
    HostSession& session = immortal<HostSession>();
    apply(obtain_launch(session), session);
    log("the mods are applied, and the game goes on", tagged("applied"));
  } catch (const std::exception& error) {
    log(error.what() + std::string("; the game starts without mods"), tagged("gave-up"));
    add_news({tr("The game has started without mods. jackin.log says why.")});
  }
}

void attach_to_window(HWND window) noexcept {
  try {
    // The launcher's closing gave the front to some other program.
    if (immortal<HostSession>().showed_launcher()) bring_to_front(window);
    auto& options = immortal<std::optional<protocol::Overlay>>();
    announce_news(window, options ? options->key_name : "");
    if (options) offer_overlay(std::move(*options));
  } catch (const std::exception& error) {
    log(std::string("there is no overlay: ") + error.what());
  }
}

bool may_have_stage0_commands() {
  std::string config = read_file(game_folder() + L"\\chaudloader.toml").value_or("");
  // Without its zero bytes, UTF-16 reads as ASCII.
  std::erase(config, '\0');
  for (char& letter : config)
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  return config.find("stage0_commands") != config.npos && config.find("developer_mode") != config.npos;
}

void run_stage0_commands() noexcept {
  try {
    Channel::open()->call(protocol::RunStage0Commands{});
  } catch (const std::exception& error) {
    log(std::string("stage0_commands did not run: ") + error.what());
  }
}

}  // namespace jackin
