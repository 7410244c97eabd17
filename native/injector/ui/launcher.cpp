#include "injector/ui/launcher.hpp"

#include <algorithm>

#include "injector/base/log.hpp"
#include "injector/ui/canvas.hpp"
#include "injector/ui/language_page.hpp"
#include "injector/ui/launcher_window.hpp"
#include "injector/ui/mod_browser.hpp"
#include "injector/ui/profile_list.hpp"
#include "injector/ui/shell.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

constexpr ULONGLONG kCountdownMs = 5000;
constexpr ULONGLONG kBrokenConfigCountdownMs = 20000;
constexpr DWORD kFrameMs = 16;

enum class Action {
  kNone,
  kRefresh,
  kRenewConfig,
  kShowSaves,
  kShowLanguages,
  kShowProfiles,
  kPlay,
  kPlayWithoutMods
};

std::string with_countdown(std::string label, std::optional<ULONGLONG> remaining_ms) {
  if (!remaining_ms) return label;
  const size_t id = label.find("###"), seconds = (*remaining_ms + 999) / 1000;
  return tr("{action} in {seconds} s", {{"action", label.substr(0, id)}, {"seconds", seconds}}) +
         label.substr(id);
}

bool asks_for_refresh(const Input& input) { return pressed(VK_F5) || input.pad_pressed(XINPUT_GAMEPAD_X); }
bool asks_for_no_mods(const Input& input) { return pressed(VK_F8) || input.pad_pressed(XINPUT_GAMEPAD_BACK); }

Action draw_broken_config(const Catalog& catalog, const Input& input, std::optional<ULONGLONG> remaining_ms) {
  Action action = Action::kNone;
  ImGui::BeginChild("config", {0, -ImGui::GetFrameHeightWithSpacing()}, false, kPane);
  paragraph(tr("The list of your mods cannot be read"), Font::kHeading);
  callout("", catalog.broken_config, colour::kError);
  paragraph(
      tr("No mod runs until chaudloader.toml is mended or replaced. A new one lets you tick your mods again. "
         "Their settings stay, and the old file is kept beside the new one."));
  if (primary_button(tr_label("Make a new one"), px(220))) action = Action::kRenewConfig;
  // In a window's first frame nothing has a size yet, so the focus is placed again in the next.
  if (ImGui::IsWindowAppearing() || ImGui::GetFrameCount() <= 2) focus_item();
  ImGui::SameLine();
  if (button(tr_label("I have mended it")) || asks_for_refresh(input)) action = Action::kRefresh;
  if (!catalog.outcome.empty()) callout("", catalog.outcome, colour::kWarning);
  ImGui::EndChild();
  const Button play{with_countdown(tr_label("Play without mods"), remaining_ms), px(260)};
  begin_footer(remaining_ms ? tr("Press anything to stay here") : "", {play});
  if (play.draw() || asks_for_no_mods(input) || input.pad_pressed(XINPUT_GAMEPAD_START))
    action = Action::kPlayWithoutMods;
  return action;
}

Action draw_footer(ModBrowser& browser, const Input& input, std::optional<ULONGLONG> remaining_ms) {
  const std::string hint = remaining_ms           ? tr("Press anything to stay here")
                           : input.uses_gamepad() ? tr("A: tick  •  LT, RT: move  •  Start: play")
                                                  : tr("Space: tick  •  Ctrl+Up, Down: move  •  Enter: play");
  const bool has_saves = browser.catalog().has_saves;
  const Button saves{tr_label("Saves"), px(100)};
  const Button without_mods{tr_label("Play without mods"), px(190)};
  const Button refresh{tr_label("Refresh"), px(120)};
  const Button folder{tr_label("Open folder"), px(150)};
  const Button play{with_countdown(tr_label("Play"), remaining_ms), px(170), true};
  std::vector buttons{without_mods, refresh, folder, play};
  if (has_saves) buttons.push_back(saves);
  begin_footer(hint, buttons);
  Action action = Action::kNone;
  if (has_saves) {
    if (saves.draw() || pressed(VK_F6) || input.pad_pressed(XINPUT_GAMEPAD_Y)) action = Action::kShowSaves;
    ImGui::SameLine();
  }
  if (without_mods.draw() || asks_for_no_mods(input)) action = Action::kPlayWithoutMods;
  ImGui::SameLine();
  if (refresh.draw() || asks_for_refresh(input)) action = Action::kRefresh;
  ImGui::SameLine();
  if (folder.draw()) open_folder(browser.catalog().mods_folder);
  ImGui::SameLine();
  const bool enter_plays =
      browser.list_has_focus() || (!ImGui::GetIO().NavVisible && !ImGui::GetIO().WantTextInput);
  if (play.draw() || input.pad_pressed(XINPUT_GAMEPAD_START) || (enter_plays && pressed(VK_RETURN)))
    action = Action::kPlay;
  return action;
}

void begin_page() {
  ImGui::SetNextWindowPos({});
  ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin("launcher", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
  ImGui::PopStyleVar();
}

Action draw_mods(ModBrowser& browser, const Input& input, std::optional<ULONGLONG> remaining_ms) {
  const bool is_broken = !browser.catalog().broken_config.empty();
  float taken = 0;
  const bool wants_profiles = !is_broken && draw_profile_button(browser.catalog(), input, taken);
  draw_header(browser.catalog(), is_broken ? "" : browser.summary(), taken);
  const bool wants_language = asks_for_language(input, px(480));
  if (!is_broken) browser.draw(input, ImGui::GetFrameHeightWithSpacing());
  const Action action = is_broken ? draw_broken_config(browser.catalog(), input, remaining_ms)
                                  : draw_footer(browser, input, remaining_ms);
  if (wants_profiles) return Action::kShowProfiles;
  return wants_language ? Action::kShowLanguages : action;
}

}  // namespace

std::optional<Choices> run_launcher(Catalog catalog, bool counts_down, const AskHost& ask,
                                    const AskForBackups& ask_for_backups) {
  const ULONGLONG countdown_ms = catalog.broken_config.empty() ? kCountdownMs : kBrokenConfigCountdownMs;
  LauncherWindow window;
  const ComPtr<IDXGISwapChain> swap_chain = create_swap_chain(window.handle());
  Canvas canvas(device_of(*swap_chain.Get()));
  canvas.fonts().need(catalog.all_text());
  ModBrowser browser(std::move(catalog), true);
  std::optional<BackupList> backups;
  std::optional<LanguagePage> language_page;
  std::optional<ProfileList> profiles;
  Input& input = window.input();

  // Set after the first frame, which may take a while, so that the player gets the whole countdown.
  std::optional<ULONGLONG> plays_at;
  const auto request = [&](const LauncherRequest& asked) {
    browser.replace(ask(asked));
    canvas.fonts().need(browser.catalog().all_text());
  };
  Action action = Action::kNone;
  for (; action != Action::kPlay && action != Action::kPlayWithoutMods && !window.is_closed();
       Sleep(kFrameMs)) {
    answer_sent_messages();
    const std::vector<std::string> dropped = input.take_drops();
    if (!dropped.empty()) browser.tell([] { return tr("Adding…"); });
    if (window.take_resize())
      check(swap_chain->ResizeBuffers(0, 0, 0, DXGI_FORMAT_UNKNOWN, 0), "resize the launcher");
    std::optional<ULONGLONG> remaining_ms;
    if (counts_down && !input.was_touched())
      remaining_ms = plays_at ? *plays_at - std::min(*plays_at, GetTickCount64()) : countdown_ms;
    action = Action::kNone;
    std::optional<BackupRequest> backup_request;
    std::optional<std::string> picked_language;
    std::optional<ProfileRequest> profile_request;
    canvas.draw(
        *swap_chain.Get(), &input, [&](ImVec2) { return window.scale(); },
        [&] {
          begin_page();
          if (backups) {
            draw_header(browser.catalog(), tr("Backups of your saves"));
            backup_request = backups->draw(input);
          } else if (profiles) {
            draw_header(browser.catalog(), tr("Profiles"));
            profile_request = profiles->draw(browser.catalog(), input);
          } else if (language_page) {
            draw_header(browser.catalog(), "");
            picked_language = language_page->draw(input);
          } else {
            action = draw_mods(browser, input, remaining_ms);
          }
          ImGui::End();
        });
    window.set_caret(canvas.caret());
    check(swap_chain->Present(0, 0), "show the launcher");
    if (!plays_at) {
      plays_at = GetTickCount64() + countdown_ms;
      log("the launcher is open", tagged("launcher-open"));
    }
    // A minimised window is not drawn, and still counts down.
    if (remaining_ms == 0 && action == Action::kNone) action = Action::kPlay;
    if (!dropped.empty())
      request(protocol::AddDownloads{.choices = browser.catalog().choices(), .paths = dropped});
    if (action == Action::kRefresh) request(protocol::Refresh{.choices = browser.catalog().choices()});
    if (browser.take_go_back()) request(protocol::GoBack{});
    if (const std::optional<RemovalRequest> removal = browser.take_request()) std::visit(request, *removal);
    if (action == Action::kRenewConfig) request(protocol::RenewConfig{});
    if (action == Action::kShowLanguages) canvas.fonts().need(language_page.emplace().all_text());
    if (picked_language)
      request(protocol::ChooseLanguage{.choices = browser.catalog().choices(), .choice = *picked_language});
    if (language_page && language_page->is_left()) {
      language_page.reset();
      browser.focus_list();
    }
    if (action == Action::kShowProfiles) profiles.emplace(browser.catalog());
    if (profile_request) std::visit(request, *profile_request);
    if (profiles && (profile_request || !dropped.empty())) profiles->show_outcome();
    if (profiles && profiles->is_left()) {
      profiles.reset();
      browser.focus_list();
    }
    if (action == Action::kShowSaves) backup_request = protocol::ListBackups{};
    if (backup_request) {
      canvas.fonts().need(backups.emplace(ask_for_backups(*backup_request)).all_text());
    } else if (backups && backups->is_left()) {
      backups.reset();
      browser.focus_list();
    }
  }
  log("the launcher is closed", tagged("launcher-closed"));
  if (action == Action::kPlayWithoutMods) return std::nullopt;
  return browser.catalog().choices();
}

}  // namespace jackin
