#include "injector/ui/profile_list.hpp"

#include <algorithm>
#include <utility>

#include "injector/base/log.hpp"
#include "injector/ui/mod_browser.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

bool asks_for_profiles(const Input& input) {
  return pressed(VK_F7) || input.pad_pressed(XINPUT_GAMEPAD_RIGHT_SHOULDER);
}

std::string ticked_names(const Catalog& catalog) {
  std::string names;
  for (const ListedMod& mod : catalog.mods) {
    if (mod.enabled) names.append(names.empty() ? "" : ", ").append(mod.name);
  }
  return names;
}

}  // namespace

bool draw_profile_button(const Catalog& catalog, const Input& input, float& width) {
  const std::string label = tr("Profile: {name}", {{"name", catalog.profile}});
  const ImVec2 start = ImGui::GetCursorScreenPos();
  width = std::min(ImGui::CalcTextSize(label.c_str()).x + px(28), px(260));
  const ImVec2 at{start.x + ImGui::GetContentRegionAvail().x - width, start.y};
  ImGui::SetCursorScreenPos(at);
  // It has keys of its own, so the arrows stay within the list.
  ImGui::PushItemFlag(ImGuiItemFlags_NoNav, true);
  const bool is_pressed = ImGui::Button("###profile", {width, px(34)});
  ImGui::PopItemFlag();
  if (ImGui::IsItemHovered()) ImGui::SetTooltip("F7, RB");
  draw_line({at.x + px(12), at.y + px(7)}, at.x + width - px(8), label, Font::kBody, colour::kText);
  ImGui::SetCursorScreenPos(start);
  width += px(16);
  return is_pressed || asks_for_profiles(input);
}

ProfileList::ProfileList(const Catalog& catalog) {
  log("the profiles are shown");
  // A controller cannot type, so there is a name already.
  tr("Profile {number}", {{"number", std::to_string(catalog.profiles.size() + 1)}})
      .copy(new_name_, sizeof new_name_ - 1);
}

std::optional<ProfileRequest> ProfileList::draw_row(const Catalog& catalog,
                                                    const protocol::ShownProfile& profile) {
  const bool is_in_use = profile.name == catalog.profile;
  const Button bare{tr_label("Export"), px(110)};
  const Button whole{tr_label("Export with mods"), px(180)};
  const Button remove{doomed_ == profile.name ? tr("Really remove?").append("###Remove") : tr_label("Remove"),
                      px(160)};
  const float gap = ImGui::GetStyle().ItemSpacing.x, height = ImGui::GetFrameHeight();
  const float width =
      ImGui::GetContentRegionAvail().x - bare.width() - whole.width() - remove.width() - 3 * gap;
  std::optional<ProfileRequest> request;
  if (ImGui::Button("###use", {width, height}) || entered()) {
    if (!is_in_use) request = protocol::UseProfile{.choices = catalog.choices(), .profile = profile.name};
    is_left_ = true;
  }
  if (frames_to_focus_ > 0 && is_in_use) focus_item();
  const ImVec2 at = ImGui::GetItemRectMin();
  float right = at.x + width - px(10);
  if (is_in_use) right = draw_badge({right, at.y + height / 2}, tr("In use"), colour::kAccent) - px(6);
  const std::string mods = is_in_use ? ticked_names(catalog) : profile.mods;
  draw_line({at.x + px(14), at.y + px(8)}, right, profile.name, Font::kStrong, colour::kText);
  draw_line({at.x + px(14), at.y + px(31)}, right, mods.empty() ? tr("No mods") : mods, Font::kSmall,
            colour::kMuted);

  for (const bool with_mods : {false, true}) {
    ImGui::SameLine();
    if ((with_mods ? whole : bare).draw())
      request = protocol::ExportProfile{
          .choices = catalog.choices(), .profile = profile.name, .with_mods = with_mods};
  }
  if (is_in_use) return request;
  ImGui::SameLine();
  if (remove.draw() && std::exchange(doomed_, profile.name) == profile.name) {
    request = protocol::RemoveProfile{.choices = catalog.choices(), .profile = std::exchange(doomed_, "")};
    frames_to_focus_ = 3;
  }
  return request;
}

std::optional<ProfileRequest> ProfileList::draw(const Catalog& catalog, const Input& input) {
  const std::string fingerprint = fingerprint_words(catalog);
  callout(
      fingerprint.empty() ? tr("The fingerprint shows once these mods have run.") : fingerprint,
      tr("Play online only with people whose fingerprint is the same, or the match may fall out of step."),
      colour::kWarning);
  if (shows_outcome_ && !catalog.outcome.empty()) callout("", catalog.outcome, colour::kAccent);
  std::optional<ProfileRequest> request;
  ImGui::BeginChild("profiles", {0, -ImGui::GetFrameHeightWithSpacing()}, false, kPane);
  for (size_t index = 0; index < catalog.profiles.size(); ++index) {
    ImGui::PushID(static_cast<int>(index));
    // All of a row's buttons are as tall as it is, so that Down stays in its column.
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {ImGui::GetStyle().FramePadding.x, px(19)});
    if (auto asked = draw_row(catalog, catalog.profiles[index])) request = std::move(asked);
    ImGui::PopStyleVar();
    ImGui::PopID();
  }
  const bool is_saved = button(tr_label("Save the ticked mods as"), px(260));
  ImGui::SameLine();
  ImGui::SetNextItemWidth(px(320));
  const auto flags = ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll;
  if (ImGui::InputText("##name", new_name_, sizeof new_name_, flags) || is_saved)
    request = protocol::SaveProfile{.choices = catalog.choices(), .profile = new_name_};
  const bool was_typing = std::exchange(was_typing_, ImGui::IsItemActive());
  paragraph(tr("To import a friend's profile, drop its file on this window."), Font::kBody, colour::kMuted);
  ImGui::EndChild();

  const Button back{tr_label("Back to mods"), px(170), true};
  begin_footer(input.uses_gamepad() ? tr("A: switch  •  B: back") : tr("Enter: switch  •  Esc: back"),
               {back});
  if (back.draw() || (!was_typing && (pressed(VK_ESCAPE) || input.pad_pressed(XINPUT_GAMEPAD_B))))
    is_left_ = true;
  if (frames_to_focus_ > 0) --frames_to_focus_;
  return request;
}

}  // namespace jackin
