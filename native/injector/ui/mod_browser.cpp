#include "injector/ui/mod_browser.hpp"

#include <imgui_internal.h>

#include <algorithm>
#include <utility>

#include "injector/base/log.hpp"
#include "injector/ui/canvas.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

constexpr float kIconSize = 40;
constexpr UINT kIconPixels = 96;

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

// An empty tile stands in for an icon that is missing, is still being read, or cannot be shown.
void draw_icon(const ListedMod& mod, ImVec2 at) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float side = px(kIconSize);
  const auto* const texture =
      mod.icon ? Canvas::images().find(narrow(*mod.icon), mod.name, kIconPixels) : nullptr;
  if (!texture)
    return list.AddRectFilled(at, {at.x + side, at.y + side}, colour::faded(colour::kHovered, 70), px(6));
  const float zoom = side / std::max(texture->size.x, texture->size.y);
  const ImVec2 margin{(side - texture->size.x * zoom) / 2, (side - texture->size.y * zoom) / 2};
  const bool is_pixel_art = zoom >= 2;
  if (is_pixel_art) Canvas::images().stop_smoothing(list);
  list.AddImage(texture->view.Get(), {at.x + margin.x, at.y + margin.y},
                {at.x + side - margin.x, at.y + side - margin.y}, {0, 0}, {1, 1},
                colour::faded(IM_COL32_WHITE, mod.enabled ? 255 : 110));
  if (is_pixel_art) list.AddCallback(ImDrawCallback_ResetRenderState, nullptr);
}

Button undo_button() { return {tr_label("Undo"), px(120)}; }

float message_height(const std::string& message, bool offers_undo) {
  const ImVec2 gap = ImGui::GetStyle().ItemSpacing;
  const float left = ImGui::GetCursorPosX();
  if (offers_undo) ImGui::SetCursorPosX(left + undo_button().width() + gap.x);
  const float height = callout_height("", message) + gap.y;
  ImGui::SetCursorPosX(left);
  return height;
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

ModBrowser::ModBrowser(Catalog catalog, bool may_remove)
    : catalog_(std::move(catalog)), selected_(most_urgent(catalog_)), options_(may_remove) {}

void ModBrowser::replace(Catalog catalog) {
  const std::string name = selected_ < catalog_.mods.size() ? catalog_.mods[selected_].name : "";
  catalog_ = std::move(catalog);
  // After a removal, the next mod has come up to the same place.
  selected_ = catalog_.offers_undo ? std::min(selected_, std::max<size_t>(catalog_.mods.size(), 1) - 1)
                                   : catalog_.index_of(name);
  if (!catalog_.focus.empty()) options_.show_all();
  // An update may have taken such a mod's place.
  trusted_.clear();
  if (selected_ == catalog_.mods.size() || !catalog_.focus.empty()) selected_ = most_urgent(catalog_);
  wants_focus_ = true;
  message_ = catalog_.outcome;
  if (!message_.empty()) log(catalog_.english_outcome.empty() ? message_ : catalog_.english_outcome);
}

void ModBrowser::tell(const Wording& message) {
  catalog_.offers_undo = false;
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

bool ModBrowser::is_shown(size_t index) const {
  return index < catalog_.mods.size() && options_.shows(catalog_, catalog_.mods[index]);
}

std::optional<ListCommand> ModBrowser::command_by_shortcut() const {
  const ImGuiIO& io = ImGui::GetIO();
  if (!options_.may_remove() || io.WantTextInput) return std::nullopt;
  if (list_has_focus_ && is_shown(selected_) && pressed(VK_DELETE)) return ListCommand{ListCommand::kRemove};
  if (io.KeyCtrl && pressed('Z') && !catalog_.removed.empty())
    return ListCommand{ListCommand::kPutBack, catalog_.removed[0].id};
  return std::nullopt;
}

void ModBrowser::obey(ListCommand command) {
  wants_focus_ = true;
  if (command.kind == ListCommand::kAllOn || command.kind == ListCommand::kAllOff)
    tick_shown(command.kind == ListCommand::kAllOn);
  if (command.kind == ListCommand::kRemove)
    request_ = protocol::RemoveMod{.choices = catalog_.choices(), .name = catalog_.mods[selected_].name};
  if (command.kind == ListCommand::kPutBack)
    request_ = protocol::PutModBack{.choices = catalog_.choices(), .id = command.id};
}

void ModBrowser::tick_shown(bool is_on) {
  // All are found first, since one tick can change whether another mod has a conflict.
  for (const ListedMod& mod : catalog_.mods) {
    if (options_.shows(catalog_, mod)) options_.keep_showing(mod);
  }
  size_t held_back = 0;
  for (ListedMod& mod : catalog_.mods) {
    if (mod.is_copy || mod.enabled == is_on || !options_.shows(catalog_, mod)) continue;
    if (!is_on && mod.runs_native_code) trusted_.insert(mod.name);
    const bool needs_approval = is_on && mod.runs_native_code && trusted_.erase(mod.name) == 0;
    if (needs_approval)
      ++held_back;
    else
      mod.enabled = is_on;
  }
  tell([&] {
    return held_back == 0
               ? ""
               : tr_count(held_back, "{count} unsafe mod stays off. Tick it yourself if you trust it.",
                          "{count} unsafe mods stay off. Tick each one that you trust.");
  });
}

std::string ModBrowser::summary() const {
  const auto& mods = catalog_.mods;
  const auto failing =
      std::ranges::count_if(mods, [](const ListedMod& mod) { return mod.enabled && has_failed(mod); });
  const size_t ticked = std::ranges::count(mods, true, &ListedMod::enabled);
  std::string on = fingerprint_words(catalog_);
  if (!on.empty()) on += "  •  ";
  on += tr("{on} of {all} on", {{"on", ticked}, {"all", mods.size()}});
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

void ModBrowser::draw_row(size_t index, bool has_icons) {
  ListedMod& mod = catalog_.mods[index];
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float box_right = at.x + px(50);
  // A click beside the box only shows the mod; Space and A tick it.
  if (draw_row_button(index, mod.id) && (!ImGui::IsMouseReleased(0) || ImGui::GetMousePos().x < box_right)) {
    options_.keep_showing(mod);
    trusted_.erase(mod.name);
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
  if (has_icons) draw_icon(mod, {box_right, at.y + (size.y - px(kIconSize)) / 2});
  const float text_left = box_right + (has_icons ? px(kIconSize + 10) : 0);
  draw_line({text_left, at.y + px(8)}, right, mod.title, Font::kStrong,
            mod.enabled ? colour::kText : colour::kMuted);
  const std::string& about = mod.description.empty() ? mod.authors : mod.description;
  const char* const between = about.empty() || mod.version.empty() ? "" : "  •  ";
  draw_line({text_left, at.y + px(31)}, right, mod.version + between + about, Font::kSmall, colour::kMuted);
}

void ModBrowser::draw_list(const Input& input) {
  // A controller could not come up to the menu's button without selecting each mod on the way.
  const bool asks_for_menu = list_has_focus_ && input.pad_pressed(XINPUT_GAMEPAD_B);
  std::optional<ListCommand> command = options_.draw(catalog_, selected_, asks_for_menu);
  draw_rows();
  // Otherwise the Enter that chose it would find the list in focus, and start the game.
  if (command)
    list_has_focus_ = false;
  else
    command = command_by_shortcut();
  if (command) obey(*command);
}

void ModBrowser::draw_rows() {
  std::vector<size_t> shown;
  for (size_t index = 0; index < catalog_.mods.size(); ++index) {
    if (is_shown(index)) shown.push_back(index);
  }
  const bool is_hidden = selected_ < catalog_.mods.size() && !is_shown(selected_);
  if (is_hidden && !shown.empty()) selected_ = shown[0];
  const bool has_icons = std::ranges::any_of(catalog_.mods, [](const ListedMod& mod) { return !!mod.icon; });
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(8), px(8)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(4)});
  ImGui::BeginChild("rows", {}, false, kPane);
  list_has_focus_ = false;
  if (!catalog_.warnings.empty()) draw_folder_row();
  for (const size_t index : shown) draw_row(index, has_icons);
  if (shown.empty() && !catalog_.mods.empty()) paragraph(tr("No mod matches."), Font::kBody, colour::kMuted);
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
  const bool offers_undo = catalog_.offers_undo && !catalog_.removed.empty();
  if (!message.empty()) footer_height += message_height(message, offers_undo);
  for (const std::string& notice : catalog_.notices) callout("", notice, colour::kWarning);
  if (catalog_.can_go_back)
    wants_go_back_ = button(tr_label("Go back to the last good launch's mods")) || pressed(VK_F4) ||
                     input.pad_pressed(XINPUT_GAMEPAD_RIGHT_THUMB);
  ImGui::BeginChild("list", {ImGui::GetContentRegionAvail().x * 0.42f, -footer_height}, false,
                    ImGuiWindowFlags_NavFlattened | ImGuiWindowFlags_NoBackground);
  ImGui::PushItemFlag(ImGuiItemFlags_NoNav, details_have_focus_ && focus_move() != ImGuiDir_None);
  draw_list(input);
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
  if (!message.empty()) draw_message(message, offers_undo);
}

void ModBrowser::draw_message(const std::string& message, bool offers_undo) {
  if (offers_undo) {
    const ImVec2 at = ImGui::GetCursorPos();
    ImGui::SetCursorPosY(at.y + px(3));
    if (undo_button().draw()) obey({ListCommand::kPutBack, catalog_.removed[0].id});
    ImGui::SetCursorPos({at.x + undo_button().width() + ImGui::GetStyle().ItemSpacing.x, at.y});
  }
  callout("", message, colour::kAccent);
}

std::string fingerprint_words(const Catalog& catalog) {
  if (catalog.fingerprint.empty() || protocol::encode(catalog.choices()) != catalog.first_choices) return "";
  return tr("Fingerprint: {code}",
            {{"code", catalog.fingerprint == "none" ? tr("none") : catalog.fingerprint}});
}

void draw_header(const Catalog& catalog, const std::string& note, float right_margin) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float right = at.x + ImGui::GetContentRegionAvail().x - right_margin;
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
