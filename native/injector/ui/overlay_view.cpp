#include "injector/ui/overlay_view.hpp"

#include <algorithm>

#include "injector/base/log.hpp"
#include "injector/host/channel.hpp"
#include "injector/ui/failures.hpp"
#include "injector/ui/panels.hpp"
#include "injector/ui/shell.hpp"
#include "injector/ui/theme.hpp"
#include "injector/ui/unsaved_choices.hpp"

namespace jackin {

namespace {

template <class Answer>
bool has_come(const std::future<Answer>& answer) {
  return answer.valid() && answer.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

// A button, not an ImGui tab, because a mod's name must not be read as a label.
bool tab_button(std::string_view title, bool is_current) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float width =
      std::min(px(220), ImGui::CalcTextSize(title.data(), title.data() + title.size()).x + px(36));
  ImGui::PushStyleColor(ImGuiCol_Button, is_current ? colour::kHovered : colour::kPanel);
  const bool clicked = button("", width);
  ImGui::PopStyleColor();
  draw_line({at.x + px(18), at.y + px(9)}, at.x + width - px(10), title, Font::kBody,
            is_current ? colour::kText : colour::kMuted);
  return clicked;
}

}  // namespace

OverlayView::OverlayView(Catalog catalog, std::string key_name)
    : browser_(std::move(catalog), false), key_name_(std::move(key_name)) {
  for (const ListedMod& mod : browser_.catalog().mods) {
    if (mod.is_live && mod.enabled && !has_failed(mod)) live_ticks_[mod.name] = true;
  }
}

// The ticks reach the live host with the unsaved choices.
void OverlayView::tell_of_live_mods() {
  for (const ListedMod& mod : browser_.catalog().mods) {
    const auto tick = live_ticks_.find(mod.name);
    if (tick == live_ticks_.end() || std::exchange(tick->second, mod.enabled) == mod.enabled) continue;
    browser_.tell([&] {
      return mod.enabled ? ""
                         : tr("The live part of {name} is off now. Whatever else it changed stays until you "
                              "save and restart.",
                              {{"name", mod.title}});
    });
  }
}

void OverlayView::on_open(FontAtlas& fonts) {
  fonts.need(browser_.catalog().all_text());
  fonts.need(panel_text(true));
  for (const std::string& line : log_lines_) fonts.need(line);
  browser_.focus_list();
}

void OverlayView::draw_log(const Input& input, float footer_height) {
  ImGui::BeginChild("log", {0, -footer_height}, false, kPane);
  const bool follows = input.scroll() >= 0 && ImGui::GetScrollY() >= ImGui::GetScrollMaxY();
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(2)});
  for (const std::string& line : log_lines_) paragraph(line, Font::kSmall);
  ImGui::PopStyleVar();
  if (follows)
    ImGui::SetScrollHereY(1);
  else if (input.scroll() != 0)
    ImGui::SetScrollY(ImGui::GetScrollY() + input.scroll() * ImGui::GetTextLineHeight());
  ImGui::EndChild();
}

void OverlayView::draw_tabs(const Input& input, float footer_height) {
  std::vector<std::string> titles{tr("Mods"), tr("Log")};
  const std::vector<std::string> mod_tabs = panel_titles();
  titles.insert(titles.end(), mod_tabs.begin(), mod_tabs.end());
  const int count = static_cast<int>(titles.size());
  const bool next = input.pad_pressed(XINPUT_GAMEPAD_RIGHT_SHOULDER) || pressed(VK_F6);
  tab_ = (tab_ + count + next - input.pad_pressed(XINPUT_GAMEPAD_LEFT_SHOULDER)) % count;
  const float right = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
  for (int index = 0; index < count; ++index) {
    if (index > 0 && ImGui::GetItemRectMax().x + px(230) < right) ImGui::SameLine(0, px(6));
    ImGui::PushID(index);
    if (tab_button(titles[index], index == tab_)) tab_ = index;
    ImGui::PopID();
  }
  if (has_menu_items()) {
    ImGui::SameLine();
    if (button(tr_label("Quick menu")) || input.pad_pressed(XINPUT_GAMEPAD_Y) || pressed(VK_F7))
      ImGui::OpenPopup("menu");
    ImGui::SetNextWindowPos({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y + px(4)});
    if (ImGui::BeginPopup("menu")) {
      draw_menu_items();
      ImGui::EndPopup();
    }
  }

  if (tab_ == 0) {
    // The catalog that comes back would undo whatever was changed meanwhile.
    ImGui::BeginDisabled(adding_.valid());
    browser_.draw(input, footer_height);
    tell_of_live_mods();
    note_unsaved_choices(browser_.catalog().choices());
    return ImGui::EndDisabled();
  }
  if (tab_ == 1) return draw_log(input, footer_height);
  ImGui::PushID(tab_);
  ImGui::BeginChild("panel", {0, -footer_height}, false, kPane);
  draw_panels(titles[tab_]);
  ImGui::EndChild();
  ImGui::PopID();
}

bool OverlayView::draw_footer(const Input& input) {
  if (has_come(saving_)) save_outcome_ = saving_.get();
  const std::string keys =
      input.uses_gamepad()
          ? tr("A: tick  •  LT, RT: move  •  LB, RB: tabs  •  Start: save  •  Back: close")
          : tr("Space: tick  •  Ctrl+Up, Down: move  •  F6: tabs  •  Ctrl+S: save  •  {key}: close",
               {{"key", key_name_}});
  const Button folder{tr_label("Open folder"), px(140)};
  const Button close{tr_label("Close"), px(100)};
  const Button save{tr_label("Save for next launch"), px(220), true};
  begin_footer(save_outcome_.empty() ? keys : save_outcome_, {folder, close, save});
  if (folder.draw()) open_folder(browser_.catalog().mods_folder);
  ImGui::SameLine();
  const bool closes = close.draw() || input.pad_pressed(XINPUT_GAMEPAD_BACK);
  ImGui::SameLine();
  const bool saves =
      save.draw() || input.pad_pressed(XINPUT_GAMEPAD_START) || (ImGui::GetIO().KeyCtrl && pressed('S'));
  if (saves) {
    save_outcome_ = tr("Saving…");
    saving_ = std::async(std::launch::async,
                         [choices = browser_.catalog().choices(), earlier = std::move(saving_)] {
                           // A save that is under way lacks what was changed since, so this one follows it.
                           if (earlier.valid()) earlier.wait();
                           Wording outcome = [] { return tr("Saved. Restart the game to apply it."); };
                           try {
                             Channel::open()->call(protocol::SaveChoices{.choices = choices});
                           } catch (const std::exception& error) {
                             outcome = [cause = std::string(error.what())] {
                               return tr("Not saved: {cause}", {{"cause", cause}});
                             };
                           }
                           log(in_english(outcome));
                           return outcome();
                         });
  }
  return !closes;
}

void OverlayView::add_dropped(Input& input, FontAtlas& fonts) {
  if (has_come(adding_)) {
    try {
      browser_.replace(Catalog{adding_.get()});
      fonts.need(browser_.catalog().all_text());
    } catch (const std::exception& error) {
      browser_.tell([&] { return tr("Not added: {cause}", {{"cause", error.what()}}); });
    }
  }
  if (adding_.valid()) return;
  const std::vector<std::string> dropped = input.take_drops();
  if (dropped.empty()) return;
  tab_ = 0;
  browser_.tell([] { return tr("Adding…"); });
  const protocol::AddDownloads request{.choices = browser_.catalog().choices(), .paths = dropped};
  adding_ = std::async(std::launch::async, [request] { return Channel::open()->call(request); });
}

bool OverlayView::draw(Input& input, FontAtlas& fonts) {
  add_dropped(input, fonts);
  if (mark_failures(browser_.catalog())) fonts.need(browser_.catalog().all_text());
  fonts.need(panel_text(false));
  for (std::string& line : log_lines_since(log_cursor_)) {
    fonts.need(line);
    log_lines_.push_back(std::move(line));
  }
  if (log_lines_.size() > kRememberedLogLines)
    log_lines_.erase(log_lines_.begin(), log_lines_.end() - kRememberedLogLines);

  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  ImGui::GetIO().MouseDrawCursor = !input.uses_gamepad();
  ImGui::GetBackgroundDrawList()->AddRectFilled({}, screen, IM_COL32(0, 0, 0, 150));
  ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5f, 0.5f});
  ImGui::SetNextWindowSize({std::min(px(1120), screen.x - px(32)), std::min(px(700), screen.y - px(32))});
  ImGui::Begin(
      "overlay", nullptr,
      ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus);
  draw_header(browser_.catalog(), browser_.summary());
  draw_tabs(input, ImGui::GetFrameHeightWithSpacing());
  const bool stays_open = draw_footer(input);
  ImGui::End();
  return stays_open;
}

}  // namespace jackin
