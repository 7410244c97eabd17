#include "injector/launch/live_lua.hpp"

#include <algorithm>
#include <chrono>
#include <cstring>
#include <thread>

#include "injector/base/log.hpp"
#include "injector/game/frames.hpp"
#include "injector/game/gba.hpp"
#include "injector/host/channel.hpp"
#include "injector/host/mailbox.hpp"
#include "injector/launch/news.hpp"
#include "injector/ui/game_input.hpp"
#include "injector/ui/hud.hpp"
#include "injector/ui/hud_view.hpp"
#include "injector/ui/unsaved_choices.hpp"

namespace jackin {

namespace {

using Clock = std::chrono::steady_clock;

constexpr size_t kRamBlock = 1024, kTimedFrames = 240;
constexpr DWORD kKillingMs = 500;

struct Snapshot {
  Clock::time_point at;
  GbaPlace place;
  // How many of the host's answers had their writes landed when it was taken.
  int64_t answers = 0;
  std::string ram = std::string(protocol::kGbaCopySize, '\0');
};

struct WaitingWrite : protocol::GbaWrite {
  uint32_t loads;
};

// Windows's own lock and condition, because MinGW's make a system call for each wake.
struct Handover {
  SRWLOCK lock = SRWLOCK_INIT;
  CONDITION_VARIABLE filled = CONDITION_VARIABLE_INIT;
  Snapshot latest;
  bool is_fresh = false;
  std::vector<WaitingWrite> writes;
  int64_t answers = 0;
  // What the first frames with a game loaded have cost its thread.
  std::vector<Clock::duration> costs;
};

void publish_frame(IDXGISwapChain&) {
  const Clock::time_point started = Clock::now();
  Handover& handover = immortal<Handover>();
  if (!TryAcquireSRWLockExclusive(&handover.lock)) return;
  Snapshot& snapshot = handover.latest;
  snapshot.at = started;
  snapshot.place = gba_place();
  for (const WaitingWrite& write : handover.writes) {
    if (write.loads == snapshot.place.loads) write_gba(write.address, write.bytes.data(), write.bytes.size());
  }
  handover.writes.clear();
  snapshot.answers = handover.answers;
  if (!copy_gba_frame(snapshot.ram.data())) snapshot.place.game = kNoGame;
  const bool is_timed = snapshot.place.game != kNoGame && handover.costs.size() < kTimedFrames;
  handover.is_fresh = true;
  ReleaseSRWLockExclusive(&handover.lock);
  WakeConditionVariable(&handover.filled);
  if (!is_timed) return;
  handover.costs.push_back(Clock::now() - started);
  if (handover.costs.size() < kTimedFrames) return;
  std::ranges::sort(handover.costs);
  const auto median = std::chrono::duration_cast<std::chrono::microseconds>(handover.costs[kTimedFrames / 2]);
  log("live Lua costs the game's thread " + std::to_string(median.count()) +
      " microseconds a frame, drawing aside");
}

void await_frame(Snapshot& into) {
  // What the game has no memory for reads as zeros, which its own thread is spared from writing.
  std::ranges::fill(into.ram, '\0');
  Handover& handover = immortal<Handover>();
  AcquireSRWLockExclusive(&handover.lock);
  while (!handover.is_fresh) SleepConditionVariableSRW(&handover.filled, &handover.lock, INFINITE, 0);
  handover.is_fresh = false;
  std::swap(into, handover.latest);
  ReleaseSRWLockExclusive(&handover.lock);
  // With no core idle, the wake has taken the game's, just as it was about to show its frame.
  SwitchToThread();
}

// Few blocks change in a frame, and the pipe is slow under Wine.
std::vector<protocol::RamChange> changes_to(std::string& known, const std::string& now) {
  std::vector<protocol::RamChange> changes;
  for (size_t at = 0; at < protocol::kGbaCopySize; at += kRamBlock) {
    const size_t start = at;
    while (at < protocol::kGbaCopySize && std::memcmp(&known[at], &now[at], kRamBlock) != 0) at += kRamBlock;
    if (at == start) continue;
    changes.push_back({.offset = static_cast<uint32_t>(start), .bytes = now.substr(start, at - start)});
    now.copy(&known[start], at - start, start);
  }
  return changes;
}

static_assert(protocol::kHudWidth == JACKIN_HUD_WIDTH && protocol::kHudHeight == JACKIN_HUD_HEIGHT);
static_assert(protocol::kHudText == JACKIN_HUD_TEXT && protocol::kHudRect == JACKIN_HUD_RECT &&
              protocol::kHudImage == JACKIN_HUD_IMAGE && protocol::kHudEllipse == JACKIN_HUD_ELLIPSE);

// Its address stands for the mod on the HUD.
void show_played(const std::string& mod, const protocol::PlayedFrame& played) {
  if (played.failure) tell_of_failure(mod, *played.failure);
  HudLayer layer{&mod, mod, {}};
  for (protocol::HudItem& item : protocol::decode(played.items))
    layer.items.push_back({item.fields, std::move(item.text)});
  if (played.is_reloaded) forget_hud_images();
  if (!layer.items.empty()) start_hud();
  show_on_hud(std::move(layer));
}

void queue_writes(const std::vector<protocol::PlayedFrame>& frames) {
  std::vector<WaitingWrite> writes;
  for (const protocol::PlayedFrame& played : frames) {
    for (const protocol::GbaWrite& write : played.writes) writes.push_back({write, played.loads});
  }
  Handover& handover = immortal<Handover>();
  AcquireSRWLockExclusive(&handover.lock);
  std::ranges::move(writes, std::back_inserter(handover.writes));
  ++handover.answers;
  ReleaseSRWLockExclusive(&handover.lock);
}

// `by_mod` holds what each mod's last frame captured.
void keep_captured(std::vector<Controls>& by_mod, const std::vector<protocol::PlayedFrame>& frames) {
  for (const protocol::PlayedFrame& played : frames) {
    Controls& controls = by_mod.at(played.mod).reset();
    for (const uint32_t control : played.captured) controls.set(control);
  }
  Controls all;
  for (const Controls& controls : by_mod) all |= controls;
  keep_from_game(all);
}

// Returns once every mod is switched off. src/player/in-game/frames/serve.ts is the other half.
void exchange_frames(Channel& channel, const std::vector<std::string>& mods) {
  const Clock::time_point start = Clock::now();
  std::string known(protocol::kGbaCopySize, '\0');
  std::vector<Controls> captured(mods.size());
  for (Snapshot snapshot;;) {
    await_frame(snapshot);
    const JackinInput input = read_game_input();
    const GbaPlace& place = snapshot.place;
    protocol::PlayFrame frame{
        .microseconds = std::chrono::duration_cast<std::chrono::microseconds>(snapshot.at - start).count(),
        .loads = place.loads,
        .base = static_cast<int64_t>(place.base),
        .extent = static_cast<int64_t>(place.extent),
        .keys = {std::begin(input.keys), std::end(input.keys)},
        .key_presses = {std::begin(input.key_presses), std::end(input.key_presses)},
        .buttons = {std::begin(input.buttons), std::end(input.buttons)},
        .choices = take_unsaved_choices(),
        .landed_answers = snapshot.answers,
        .messages = take_messages()};
    if (place.game != kNoGame) {
      frame.game = place.game;
      frame.changes = changes_to(known, snapshot.ram);
    }
    const protocol::FrameAnswer answer = channel.call(frame);
    queue_writes(answer.played);
    keep_captured(captured, answer.played);
    for (const protocol::PlayedFrame& played : answer.played) show_played(mods.at(played.mod), played);
    if (!answer.goes_on) return;
  }
}

void serve_live_lua(const protocol::LiveLua live) {
  std::shared_ptr<Channel> channel;
  std::string failure;
  try {
    channel = Channel::open();
    channel->call(protocol::StartLiveLua{.setup = live.setup});
    log("live Lua is running");
    before_present(Layer::kLiveLua, publish_frame);
    exchange_frames(*channel, live.mods);
    log("live Lua has ended, since every mod's live part is switched off");
  } catch (const std::exception& error) {
    log(std::string("live Lua has stopped, and its HUD is cleared: ") + error.what(), tagged("trouble"));
    failure = std::string("live Lua has stopped: ").append(error.what());
  }
  before_present(Layer::kLiveLua, nullptr);
  keep_from_game({});
  for (const std::string& mod : live.mods) remove_from_hud(&mod);
  if (channel) channel->close("it has no more to do");
  if (failure.empty()) return;
  // Whoever kills the game may kill its host first.
  Sleep(kKillingMs);
  for (const std::string& mod : live.mods) tell_of_failure(mod, failure);
}

}  // namespace

void start_live_lua(protocol::LiveLua live) {
  follow_game_loads();
  watch_game_input();
  open_mailboxes(live.mods);
  std::thread(serve_live_lua, std::move(live)).detach();
}

}  // namespace jackin
