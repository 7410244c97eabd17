// The runtime within the game.
#include "../entry.hpp"

#include <windows.h>

#include "../mod/script_mod.hpp"
#include "lock.hpp"

namespace modu_runtime {

namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<float>;

// After a pause, such as a breakpoint or a window being dragged, nothing leaps.
constexpr float kLongestFrame = 0.25f, kFirstFrame = 1.0f / 60;

// Mods share this library's ImGui, and the overlay may be drawn on another thread than the one that ticks.
Lock& all_mods() {
  static Lock& lock = *new Lock;
  return lock;
}

// Either copy of ImGui may free what the other allocated.
void share_allocators() {
  using Get = void (*)(ImGuiMemAllocFunc*, ImGuiMemFreeFunc*, void**);
  const auto get =
      reinterpret_cast<Get>(find_symbol(GetModuleHandleW(L"injector.dll"), "jackin_imgui_allocators"));
  if (!get) return;
  ImGuiMemAllocFunc allocate;
  ImGuiMemFreeFunc release;
  void* userdata;
  get(&allocate, &release, &userdata);
  ImGui::SetAllocatorFunctions(allocate, release, userdata);
}

// Sleep may overshoot by a timer's tick, so the last stretch only yields.
void wait_until(Clock::time_point end) {
  timeBeginPeriod(1);
  for (Clock::time_point now; (now = Clock::now()) < end;)
    Sleep(end - now > std::chrono::milliseconds(2) ? 1 : 0);
  timeEndPeriod(1);
}

template <class Action>
void guarded(DuskModAPI* api, Action action) {
  try {
    action();
  } catch (const std::exception& error) {
    api->log_error("%s", error.what());
  }
}

}  // namespace

ScriptMod* start_mod(DuskModAPI* api, const char* library_folder) {
  const Lock::Held held(all_mods());
  share_allocators();
  std::unique_ptr<ScriptMod> started;
  guarded(api, [&] {
    auto mod = std::make_unique<ScriptMod>(api, library_folder);
    mod->start();
    started = std::move(mod);
  });
  return started.release();
}

void tick_mod(ScriptMod* mod) {
  const std::optional<Clock::time_point> last = mod->last_tick;
  if (last && mod->engine.fps_cap > 0)
    wait_until(*last + std::chrono::duration_cast<Clock::duration>(Seconds(1 / mod->engine.fps_cap)));
  mod->last_tick = Clock::now();
  const float dt = last ? Seconds(*mod->last_tick - *last).count() : kFirstFrame;
  const Lock::Held held(all_mods());
  guarded(mod->engine.api, [&] { mod->frame(std::min(dt, kLongestFrame)); });
}

void draw_mod(ScriptMod* mod, void* imgui_context) {
  // The overlay holds a lock of its own, which a tick may be waiting for.
  if (!imgui_context || !all_mods().try_lock()) return;
  guarded(mod->engine.api, [&] { mod->draw(static_cast<ImGuiContext*>(imgui_context)); });
  all_mods().unlock();
}

void stop_mod(ScriptMod* mod) {
  const Lock::Held held(all_mods());
  delete mod;
}

}  // namespace modu_runtime
