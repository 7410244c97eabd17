#include "injector/ui/backup_list.hpp"

#include "injector/base/log.hpp"
#include "injector/ui/mod_browser.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

BackupList::BackupList(protocol::ShownBackups shown) : shown_(std::move(shown)) {
  log(shown_.outcome.empty() ? "the backups are shown" : shown_.english_outcome);
}

std::string BackupList::all_text() const {
  std::string text = shown_.outcome;
  for (const protocol::ShownBackup& backup : shown_.backups)
    text += backup.time + backup.reason + backup.mods + backup.files + backup.damage;
  return text;
}

void BackupList::ask_to_confirm(bool is_asking) {
  is_confirming_ = is_asking;
  frames_to_focus_ = 2;
}

void BackupList::draw_row(size_t index) {
  const protocol::ShownBackup& backup = shown_.backups[index];
  ImGui::PushID(static_cast<int>(index));
  ImGui::PushStyleColor(ImGuiCol_Button, index == selected_ ? colour::kRaised : 0);
  const bool is_pressed = ImGui::Button("", {ImGui::GetContentRegionAvail().x, px(56)}) || entered();
  ImGui::PopStyleColor();
  ImGui::PopID();
  if (frames_to_focus_ > 0 && !is_confirming_ && index == selected_) focus_item();
  if (is_pressed || (frames_to_focus_ == 0 && !is_confirming_ && ImGui::IsItemFocused())) selected_ = index;
  // A click only shows the backup; Enter and A ask for it.
  if (is_pressed) ask_to_confirm(!ImGui::IsMouseReleased(0));

  const ImVec2 at = ImGui::GetItemRectMin(), end = ImGui::GetItemRectMax();
  float right = end.x - px(10);
  const float middle = (at.y + end.y) / 2;
  if (!backup.damage.empty()) right = draw_badge({right, middle}, tr("Damaged save"), colour::kError) - px(6);
  if (backup.is_before_any_mod)
    right = draw_badge({right, middle}, tr("Before any mod"), colour::kAccent) - px(6);
  draw_line({at.x + px(14), at.y + px(8)}, right, backup.time, Font::kStrong, colour::kText);
  draw_line({at.x + px(14), at.y + px(31)}, right, backup.reason, Font::kSmall, colour::kMuted);
}

std::optional<BackupRequest> BackupList::draw_details() {
  if (shown_.backups.empty()) {
    paragraph(tr("No backups yet"), Font::kHeading);
    paragraph(tr("jackin copies your saves when your mods change, and once on each day that you play."),
              Font::kBody, colour::kMuted);
    return std::nullopt;
  }
  const protocol::ShownBackup& backup = shown_.backups[selected_];
  std::optional<BackupRequest> request;
  paragraph(backup.time, Font::kHeading);
  if (is_confirming_) {
    callout(tr("Put these saves in place of your present ones?"),
            tr("Your present saves are backed up first, so you can go back to them."), colour::kWarning);
    if (button(tr_label("Restore"), px(150))) request = protocol::RestoreBackup{.id = backup.id};
    ImGui::SameLine();
    const bool is_cancelled = button(tr_label("Cancel"), px(150));
    if (frames_to_focus_ > 0) focus_item();
    if (is_cancelled && frames_to_focus_ == 0) ask_to_confirm(false);
  } else if (primary_button(tr_label("Restore…"), px(150))) {
    ask_to_confirm(true);
  }
  if (!backup.damage.empty()) callout("", backup.damage, colour::kError);
  paragraph(tr("Last played with"), Font::kStrong);
  paragraph(backup.mods, Font::kBody, colour::kMuted);
  paragraph(tr("Saves"), Font::kStrong);
  paragraph(backup.files, Font::kBody, colour::kMuted);
  return request;
}

std::optional<BackupRequest> BackupList::draw(const Input& input) {
  const float footer_height = ImGui::GetFrameHeightWithSpacing();
  if (!shown_.outcome.empty())
    callout("", shown_.outcome, shown_.has_failed ? colour::kError : colour::kAccent);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(8), px(8)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(4)});
  ImGui::BeginChild("backups", {ImGui::GetContentRegionAvail().x * 0.42f, -footer_height}, false, kPane);
  for (size_t index = 0; index < shown_.backups.size(); ++index) draw_row(index);
  ImGui::EndChild();
  ImGui::PopStyleVar(2);
  ImGui::SameLine();
  ImGui::BeginChild("backup", {0, -footer_height}, false, kPane);
  if (input.scroll() != 0)
    ImGui::SetScrollY(ImGui::GetScrollY() + input.scroll() * ImGui::GetTextLineHeight());
  std::optional<BackupRequest> request = draw_details();
  ImGui::EndChild();
  if (frames_to_focus_ > 0) --frames_to_focus_;

  const Button back_up{tr_label("Back up now"), px(170)};
  const Button leave{tr_label("Back to mods"), px(170), true};
  begin_footer(input.uses_gamepad() ? tr("A: restore  •  X: back up now  •  B: back")
                                    : tr("Enter: restore  •  F5: back up now  •  Esc: back"),
               {back_up, leave});
  if (back_up.draw() || pressed(VK_F5) || input.pad_pressed(XINPUT_GAMEPAD_X))
    request = protocol::MakeBackup{};
  ImGui::SameLine();
  is_left_ = leave.draw();
  if (pressed(VK_ESCAPE) || input.pad_pressed(XINPUT_GAMEPAD_B)) {
    is_left_ = !is_confirming_;
    ask_to_confirm(false);
  }
  return request;
}

}  // namespace jackin
