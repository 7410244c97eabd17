#include "injector/ui/launcher.hpp"

#include <algorithm>

#include "injector/base/log.hpp"
#include "injector/ui/canvas.hpp"
#include "injector/ui/launcher_window.hpp"
#include "injector/ui/mod_browser.hpp"
#include "injector/ui/shell.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

constexpr ULONGLONG kCountdownMs = 5000;
constexpr DWORD kFrameMs = 16;

enum class Action { kNone, kRefresh, kPlay };

Action draw_footer(ModBrowser& browser, const Input& input, std::optional<ULONGLONG> remaining_ms) {
  const char* const hint = remaining_ms ? "Press anything to stay here"
                           : input.uses_gamepad()
                               ? "A: tick  •  X: refresh  •  Right stick: scroll  •  Start: play"
                               : "Space: tick  •  F5: refresh  •  Enter: play";
  begin_footer(hint, px(120) + px(150) + px(170) + 2 * ImGui::GetStyle().ItemSpacing.x);
  Action action = Action::kNone;
  if (button("Refresh", px(120)) || pressed(VK_F5) || input.pad_pressed(XINPUT_GAMEPAD_X))
    action = Action::kRefresh;
  ImGui::SameLine();
  if (button("Open folder", px(150))) open_folder(browser.catalog().mods_folder);
  ImGui::SameLine();
  const std::string play =
      remaining_ms ? "Play (" + std::to_string((*remaining_ms + 999) / 1000) + ")###play" : "Play###play";
  const bool enter_plays =
      browser.list_has_focus() || (!ImGui::GetIO().NavVisible && !ImGui::GetIO().WantTextInput);
  if (primary_button(play.c_str(), px(170)) || input.pad_pressed(XINPUT_GAMEPAD_START) ||
      (enter_plays && pressed(VK_RETURN)))
    action = Action::kPlay;
  return remaining_ms == 0 ? Action::kPlay : action;
}

Action draw_launcher(ModBrowser& browser, const Input& input, std::optional<ULONGLONG> remaining_ms) {
  ImGui::SetNextWindowPos({});
  ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin("launcher", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
  ImGui::PopStyleVar();
  draw_header(browser.catalog(), browser.summary());
  browser.draw(input, ImGui::GetFrameHeightWithSpacing());
  const Action action = draw_footer(browser, input, remaining_ms);
  ImGui::End();
  return action;
}

}  // namespace

Value run_launcher(Catalog catalog, bool counts_down, const std::function<Catalog(const Value&)>& refresh) {
  LauncherWindow window;
  const ComPtr<IDXGISwapChain> swap_chain = create_swap_chain(window.handle());
  Canvas canvas(device_of(*swap_chain.Get()));
  canvas.fonts().need(catalog.all_text());
  ModBrowser browser(std::move(catalog));
  Input& input = window.input();

  // Set after the first frame, which may take a while, so that the player gets the whole countdown.
  std::optional<ULONGLONG> plays_at;
  for (Action action = Action::kNone; action != Action::kPlay && window.pump(); Sleep(kFrameMs)) {
    if (window.take_resize())
      check(swap_chain->ResizeBuffers(0, 0, 0, DXGI_FORMAT_UNKNOWN, 0), "resize the launcher");
    std::optional<ULONGLONG> remaining_ms;
    if (counts_down && !input.was_touched())
      remaining_ms = plays_at ? *plays_at - std::min(*plays_at, GetTickCount64()) : kCountdownMs;
    // A minimised window is not drawn, and still counts down.
    action = remaining_ms == 0 ? Action::kPlay : Action::kNone;
    canvas.draw(
        *swap_chain.Get(), input, [&](ImVec2) { return window.scale(); },
        [&] { action = draw_launcher(browser, input, remaining_ms); });
    check(swap_chain->Present(0, 0), "show the launcher");
    if (!plays_at) {
      plays_at = GetTickCount64() + kCountdownMs;
      log("the launcher is open");
    }
    if (action == Action::kRefresh) {
      browser.replace(refresh(browser.catalog().choices()));
      canvas.fonts().need(browser.catalog().all_text());
    }
  }
  log("the launcher is closed");
  return browser.catalog().choices();
}

}  // namespace jackin
