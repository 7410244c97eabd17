#include "injector/ui/mod_browser.hpp"

#include <imgui_internal.h>

#include <algorithm>

#include "injector/ui/mod_details.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

constexpr size_t kModsWorthSearching = 9;

bool has_failed(const ListedMod& mod) { return !mod.problem.empty() || !mod.last_error.empty(); }

std::vector<std::pair<const char*, ImU32>> badges_of(const ListedMod& mod) {
  std::vector<std::pair<const char*, ImU32>> badges;
  if (has_failed(mod))
    badges.emplace_back(mod.problem.empty() ? "Failed" : "Cannot load", colour::kError);
  else if (!mod.conflicts.empty())
    badges.emplace_back("Conflict", colour::kWarning);
  else if (mod.runs_native_code)
    badges.emplace_back("Unsafe", colour::kWarning);
  if (mod.is_new) badges.emplace_back("New", colour::kAccent);
  return badges;
}

// The mod that the player most likely came for.
size_t most_urgent(const Catalog& catalog) {
  const std::vector<ListedMod>& mods = catalog.mods;
  // The host lists first the mod that a notice is about.
  if (!catalog.notices.empty()) return 0;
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
  const auto same = std::ranges::find(catalog_.mods, name, &ListedMod::name);
  selected_ = same == catalog_.mods.end() ? most_urgent(catalog_) : same - catalog_.mods.begin();
  wants_focus_ = true;
}

std::string ModBrowser::summary() const {
  const auto& mods = catalog_.mods;
  const auto failing =
      std::ranges::count_if(mods, [](const ListedMod& mod) { return mod.enabled && has_failed(mod); });
  const std::string on = std::to_string(std::ranges::count(mods, true, &ListedMod::enabled)) + " of " +
                         std::to_string(mods.size()) + " on";
  return failing == 0
             ? on
             : on + "  •  " + std::to_string(failing) + (failing == 1 ? " needs" : " need") + " attention";
}

void ModBrowser::draw_row(size_t index) {
  ListedMod& mod = catalog_.mods[index];
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const ImVec2 size{ImGui::GetContentRegionAvail().x, px(56)};
  const float text_left = at.x + px(50);
  ImGui::PushID(static_cast<int>(index));
  ImGui::PushStyleColor(ImGuiCol_Button, index == selected_ ? colour::kRaised : 0);
  if (ImGui::Button("", size)) {
    // A click beside the box only shows the mod; Space and A tick it.
    if (!ImGui::IsMouseReleased(0) || ImGui::GetMousePos().x < text_left) mod.enabled = !mod.enabled;
    selected_ = index;
  }
  ImGui::PopStyleColor();
  ImGui::PopID();
  if (wants_focus_ && index == selected_) {
    ImGui::FocusWindow(ImGui::GetCurrentWindow());
    ImGui::SetFocusID(ImGui::GetItemID(), ImGui::GetCurrentWindow());
    ImGui::GetCurrentContext()->NavInitRequest = false;
    ImGui::GetCurrentContext()->NavDisableHighlight = false;
    ImGui::SetScrollHereY();
  } else if (!wants_focus_ && ImGui::IsItemFocused()) {
    selected_ = index;
    list_has_focus_ = true;
  }
  if (!ImGui::IsItemVisible()) return;

  draw_tick_box({at.x + px(14), at.y + px(17)}, px(22), mod.enabled);
  float right = at.x + size.x - px(10);
  for (const auto& [text, ink] : badges_of(mod))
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
    if (ImGui::InputTextWithHint("##search", "Search", filter_.InputBuf, sizeof filter_.InputBuf))
      filter_.Build();
  }
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(8), px(8)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(4)});
  ImGui::BeginChild("rows", {}, false, kPane);
  list_has_focus_ = false;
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
void ModBrowser::draw_details(ListedMod& mod) {
  const ImGuiContext& imgui = *ImGui::GetCurrentContext();
  ImGuiWindow* const pane = ImGui::GetCurrentWindow();
  if (list_has_focus_ && focus_move() == ImGuiDir_Right && (!mod.link.empty() || !mod.settings.empty())) {
    ImGui::NavMoveRequestCancel();
    ImGui::FocusWindow(pane);
    ImGui::NavInitWindow(pane, true);
  }
  ImGui::PushItemFlag(ImGuiItemFlags_NoNav, list_has_focus_ && focus_move() != ImGuiDir_None);
  draw_mod_details(mod);
  ImGui::PopItemFlag();
  details_have_focus_ = imgui.NavWindow == pane;
  if (details_have_focus_ && focus_move() == ImGuiDir_Left && imgui.NavMoveResultLocal.ID == 0) {
    ImGui::NavMoveRequestCancel();
    wants_focus_ = true;
  }
}

void ModBrowser::draw(const Input& input, float footer_height) {
  for (const std::string& notice : catalog_.notices) callout("", notice, colour::kWarning);
  ImGui::BeginChild("list", {ImGui::GetContentRegionAvail().x * 0.42f, -footer_height}, false,
                    ImGuiWindowFlags_NavFlattened | ImGuiWindowFlags_NoBackground);
  ImGui::PushItemFlag(ImGuiItemFlags_NoNav, details_have_focus_ && focus_move() != ImGuiDir_None);
  draw_list();
  ImGui::PopItemFlag();
  ImGui::EndChild();
  ImGui::SameLine();
  // Each mod's details scroll on their own.
  ImGui::PushID(static_cast<int>(selected_));
  ImGui::BeginChild("details", {0, -footer_height}, false, kPane);
  if (input.scroll() != 0)
    ImGui::SetScrollY(ImGui::GetScrollY() + input.scroll() * ImGui::GetTextLineHeight());
  if (selected_ < catalog_.mods.size()) {
    draw_details(catalog_.mods[selected_]);
  } else {
    paragraph("No mods yet", Font::kHeading);
    paragraph("Put a mod's folder or zip into the mods folder, beside the game.", Font::kBody,
              colour::kMuted);
  }
  ImGui::EndChild();
  ImGui::PopID();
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

void begin_footer(std::string_view hint, float buttons_width) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float room = ImGui::GetContentRegionAvail().x - buttons_width;
  draw_line({at.x, at.y + px(11)}, at.x + room - px(12), hint, Font::kSmall, colour::kMuted);
  ImGui::SetCursorPosX(ImGui::GetCursorPosX() + room);
}

}  // namespace jackin
