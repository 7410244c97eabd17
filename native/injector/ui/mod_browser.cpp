#include "injector/ui/mod_browser.hpp"

#include <imgui_internal.h>

#include <algorithm>
#include <utility>

#include "injector/base/log.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

constexpr size_t kModsWorthSearching = 9;

bool has_failed(const ListedMod& mod) {
  return !mod.is_copy && (!mod.problem.empty() || !mod.last_error.empty());
}

bool collides(const Catalog& catalog, const ListedMod& mod) {
  return mod.enabled && std::ranges::any_of(mod.collisions, [&](const Collision& collision) {
           const size_t combinable = catalog.index_of(collision.combinable),
                        other = catalog.index_of(collision.other);
           const bool is_combined =
               combinable == std::max(other, catalog.index_of(mod.name)) && catalog.mods[combinable].combines;
           return catalog.mods[other].enabled && !is_combined;
         });
}

std::vector<std::pair<std::string, ImU32>> badges_of(const Catalog& catalog, const ListedMod& mod) {
  std::vector<std::pair<std::string, ImU32>> badges;
  if (mod.is_copy)
    badges.emplace_back(tr("Copy"), colour::kMuted);
  else if (has_failed(mod))
    badges.emplace_back(mod.problem.empty() ? tr("Failed") : tr("Cannot load"), colour::kError);
  else if (collides(catalog, mod))
    badges.emplace_back(tr("Conflict"), colour::kWarning);
  else if (!mod.warnings.empty())
    badges.emplace_back(tr("Warning"), colour::kWarning);
  // A tick trusts the mod, whatever else is wrong with it.
  if (mod.runs_native_code) badges.emplace_back(tr("Unsafe"), colour::kWarning);
  if (mod.is_new) badges.emplace_back(tr("New"), colour::kAccent);
  return badges;
}

// The mod that the player most likely came for.
size_t most_urgent(const Catalog& catalog) {
  const std::vector<ListedMod>& mods = catalog.mods;
  if (const size_t named = catalog.index_of(catalog.focus); named < mods.size()) return named;
  if (catalog.has_new_warnings) return mods.size();
  const auto urgency = [](const ListedMod& mod) {
    return mod.is_new ? 2 + mod.runs_native_code : mod.enabled && has_failed(mod);
  };
  return mods.empty() ? 0 : std::ranges::max_element(mods, {}, urgency) - mods.begin();
}

// Where an arrow key or the controller moves the focus in this frame.
ImGuiDir focus_move() {
  const ImGuiContext& imgui = *ImGui::GetCurrentContext();
  return imgui.NavMoveScoringItems ? imgui.NavMoveDir : ImGuiDir_None;
}

}  // namespace

ModBrowser::ModBrowser(Catalog catalog) : catalog_(std::move(catalog)), selected_(most_urgent(catalog_)) {}

void ModBrowser::replace(Catalog catalog) {
  const std::string name = selected_ < catalog_.mods.size() ? catalog_.mods[selected_].name : "";
  catalog_ = std::move(catalog);
  selected_ = catalog_.index_of(name);
  if (selected_ == catalog_.mods.size() || !catalog_.focus.empty()) selected_ = most_urgent(catalog_);
  wants_focus_ = true;
  message_ = catalog_.outcome;
  if (!message_.empty()) log(catalog_.english_outcome.empty() ? message_ : catalog_.english_outcome);
}

void ModBrowser::tell(const Wording& message) {
  message_ = message();
  if (!message_.empty()) log(in_english(message));
}

void ModBrowser::select(size_t index) {
  if (std::exchange(selected_, index) != index) message_.clear();
}

std::optional<Move> ModBrowser::move_by_shortcut(const Input& input) const {
  const ImGuiIO& io = ImGui::GetIO();
  const bool has_control = io.KeyCtrl && !io.WantTextInput;
  // The arrow would move the focus as well.
  if (has_control && focus_move() != ImGuiDir_None) ImGui::NavMoveRequestCancel();
  const bool up = input.pad_pressed(kLeftTrigger) || (has_control && ImGui::IsKeyPressed(VK_UP));
  const bool down = input.pad_pressed(kRightTrigger) || (has_control && ImGui::IsKeyPressed(VK_DOWN));
  return up == down ? std::nullopt : step_from(catalog_, selected_, up);
}

void ModBrowser::make(Move move) {
  const std::string name = catalog_.mods[selected_].name;
  const std::string refusal = catalog_.move_after(move.mover, move.target);
  tell([&] { return refusal.empty() ? "" : tr("Not moved: {reason}", {{"reason", refusal}}); });
  selected_ = catalog_.index_of(name);
  wants_scroll_ = true;
}

std::string ModBrowser::summary() const {
  const auto& mods = catalog_.mods;
  const auto failing =
      std::ranges::count_if(mods, [](const ListedMod& mod) { return mod.enabled && has_failed(mod); });
  const size_t ticked = std::ranges::count(mods, true, &ListedMod::enabled);
  const std::string on = tr("{on} of {all} on", {{"on", ticked}, {"all", mods.size()}});
  return failing == 0 ? on
                      : on + "  •  " + tr_count(failing, "{count} needs attention", "{count} need attention");
}

bool ModBrowser::draw_row_button(size_t index, int id) {
  ImGui::PushID(id);
  ImGui::PushStyleColor(ImGuiCol_Button, index == selected_ ? colour::kRaised : 0);
  const bool is_pressed = ImGui::Button("", {ImGui::GetContentRegionAvail().x, px(56)});
  ImGui::PopStyleColor();
  ImGui::PopID();
  if (is_pressed) select(index);
  if (wants_focus_ && index == selected_) {
    focus_item();
    ImGui::SetScrollHereY();
    list_has_focus_ = true;
  } else if (!wants_focus_ && ImGui::IsItemFocused()) {
    select(index);
    list_has_focus_ = true;
  }
  if (index == selected_ && std::exchange(wants_scroll_, false)) ImGui::ScrollToItem();
  return is_pressed;
}

void ModBrowser::draw_folder_row() {
  draw_row_button(catalog_.mods.size(), 0);
  const ImVec2 at = ImGui::GetItemRectMin(), end = ImGui::GetItemRectMax();
  const size_t count = catalog_.warnings.size();
  const float right = draw_badge({end.x - px(10), (at.y + end.y) / 2},
                                 tr_count(count, "{count} warning", "{count} warnings"), colour::kWarning);
  draw_line({at.x + px(14), at.y + px(8)}, right, tr("The mods folder"), Font::kStrong, colour::kText);
  draw_line({at.x + px(14), at.y + px(31)}, right - px(6),
            catalog_.warnings[0].substr(0, catalog_.warnings[0].find('\n')), Font::kSmall, colour::kMuted);
}

void ModBrowser::draw_row(size_t index) {
  ListedMod& mod = catalog_.mods[index];
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float text_left = at.x + px(50);
  // A click beside the box only shows the mod; Space and A tick it.
  if (draw_row_button(index, mod.id) && (!ImGui::IsMouseReleased(0) || ImGui::GetMousePos().x < text_left)) {
    if (mod.is_copy)
      tell([] {
        return tr("Only one copy of a mod runs. To use this one, take the other out of the mods folder.");
      });
    else
      mod.enabled = !mod.enabled;
  }
  const ImVec2 size = ImGui::GetItemRectSize();
  if (!ImGui::IsItemVisible()) return;

  draw_tick_box({at.x + px(14), at.y + px(17)}, px(22), mod.enabled);
  float right = at.x + size.x - px(10);
  for (const auto& [text, ink] : badges_of(catalog_, mod))
    right = draw_badge({right, at.y + size.y / 2}, text, ink) - px(6);
  draw_line({text_left, at.y + px(8)}, right, mod.title, Font::kStrong,
            mod.enabled ? colour::kText : colour::kMuted);
  draw_line({text_left, at.y + px(31)}, right,
            mod.authors.empty() ? mod.version : mod.version + "  •  " + mod.authors, Font::kSmall,
            colour::kMuted);
}

void ModBrowser::draw_list() {
  if (catalog_.mods.size() >= kModsWorthSearching || filter_.IsActive()) {
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (ImGui::InputTextWithHint("##search", tr("Search").c_str(), filter_.InputBuf, sizeof filter_.InputBuf))
      filter_.Build();
  }
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(8), px(8)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(4)});
  ImGui::BeginChild("rows", {}, false, kPane);
  list_has_focus_ = false;
  if (!catalog_.warnings.empty()) draw_folder_row();
  for (size_t index = 0; index < catalog_.mods.size(); ++index) {
    const ListedMod& mod = catalog_.mods[index];
    if (!filter_.IsActive() || filter_.PassFilter((mod.title + " " + mod.name + " " + mod.authors).c_str()))
      draw_row(index);
  }
  // In a window's first frame nothing has a size yet, so the focus is placed again in the next.
  wants_focus_ &= ImGui::IsWindowAppearing();
  ImGui::EndChild();
  ImGui::PopStyleVar(2);
}

// ImGui moves sideways only to what is level with the focus, and up or down to anything. Here Right and Left
// change panes, and Up and Down never do.
std::optional<Move> ModBrowser::draw_details() {
  ImGuiContext& imgui = *ImGui::GetCurrentContext();
  ImGuiWindow* const pane = ImGui::GetCurrentWindow();
  const bool is_entered =
      list_has_focus_ && focus_move() == ImGuiDir_Right && pane->DC.NavLayersActiveMask != 0;
  if (is_entered) {
    ImGui::NavMoveRequestCancel();
    ImGui::FocusWindow(pane);
    ImGui::NavInitWindow(pane, true);
  }
  ImGui::PushItemFlag(ImGuiItemFlags_NoNav, list_has_focus_ && focus_move() != ImGuiDir_None);
  const std::optional<Move> move = draw_mod_details(catalog_, selected_);
  ImGui::PopItemFlag();
  // Where the pane has only arrows or links, the search would go on to the footer's first button.
  if (is_entered) imgui.NavInitRequest = false;
  details_have_focus_ = imgui.NavWindow == pane;
  if (details_have_focus_ && focus_move() == ImGuiDir_Left && imgui.NavMoveResultLocal.ID == 0) {
    ImGui::NavMoveRequestCancel();
    wants_focus_ = true;
  }
  return move;
}

void ModBrowser::draw_folder() const {
  paragraph(catalog_.warnings.empty() ? tr("No mods yet") : tr("The mods folder"), Font::kHeading);
  for (const std::string& warning : catalog_.warnings) callout("", warning, colour::kWarning);
  paragraph(tr("To add a mod, drop its download on this window, or put it into the mods folder."),
            Font::kBody, colour::kMuted);
}

void ModBrowser::draw(const Input& input, float footer_height) {
  if (const std::optional<Move> move = move_by_shortcut(input)) make(*move);
  // A copy, since the room for it is set aside before the panes can change it.
  const std::string message = message_;
  if (!message.empty()) footer_height += callout_height("", message) + ImGui::GetStyle().ItemSpacing.y;
  for (const std::string& notice : catalog_.notices) callout("", notice, colour::kWarning);
  if (catalog_.can_go_back)
    wants_go_back_ = button(tr_label("Go back to the last good launch's mods")) || pressed(VK_F4) ||
                     input.pad_pressed(XINPUT_GAMEPAD_RIGHT_THUMB);
  ImGui::BeginChild("list", {ImGui::GetContentRegionAvail().x * 0.42f, -footer_height}, false,
                    ImGuiWindowFlags_NavFlattened | ImGuiWindowFlags_NoBackground);
  ImGui::PushItemFlag(ImGuiItemFlags_NoNav, details_have_focus_ && focus_move() != ImGuiDir_None);
  draw_list();
  ImGui::PopItemFlag();
  ImGui::EndChild();
  ImGui::SameLine();
  // Each mod's details scroll on their own.
  const bool shows_mod = selected_ < catalog_.mods.size();
  ImGui::PushID(shows_mod ? catalog_.mods[selected_].id : 0);
  ImGui::BeginChild("details", {0, -footer_height}, false, kPane);
  if (input.scroll() != 0)
    ImGui::SetScrollY(ImGui::GetScrollY() + input.scroll() * ImGui::GetTextLineHeight());
  if (!shows_mod) {
    draw_folder();
    details_have_focus_ = false;
  } else if (const std::optional<Move> move = draw_details()) {
    make(*move);
  }
  ImGui::EndChild();
  ImGui::PopID();
  if (!message.empty()) callout("", message, colour::kAccent);
}

void draw_header(const Catalog& catalog, const std::string& note) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float right = at.x + ImGui::GetContentRegionAvail().x;
  paragraph("jackin", Font::kHeading, colour::kAccent);
  const float baseline = at.y + px(8), note_left = right - ImGui::CalcTextSize(note.c_str()).x;
  draw_line({ImGui::GetItemRectMax().x + px(16), baseline}, note_left, catalog.game, Font::kBody,
            colour::kMuted);
  draw_line({note_left, baseline}, right + 1, note, Font::kBody, colour::kMuted);
}

void begin_footer(std::string_view hint, const std::vector<Button>& buttons) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float gap = ImGui::GetStyle().ItemSpacing.x;
  float room = ImGui::GetContentRegionAvail().x + gap;
  for (const Button& each : buttons) room -= each.width() + gap;
  draw_line({at.x, at.y + px(11)}, at.x + room - px(12), hint, Font::kSmall, colour::kMuted);
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + room);
}

}  // namespace jackin
