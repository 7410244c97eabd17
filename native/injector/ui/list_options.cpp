#include "injector/ui/list_options.hpp"

#include <imgui_internal.h>

#include <algorithm>
#include <utility>

#include "injector/base/language.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

constexpr float kOptionsWidth = 380;

struct ListFilter {
  std::string (*name)();
  bool (*passes)(const Catalog&, const ListedMod&);
};

constexpr ListFilter kListFilters[] = {
    {[] { return tr("All mods"); }, [](const Catalog&, const ListedMod&) { return true; }},
    {[] { return tr("Turned on"); }, [](const Catalog&, const ListedMod& mod) { return mod.enabled; }},
    {[] { return tr("Turned off"); }, [](const Catalog&, const ListedMod& mod) { return !mod.enabled; }},
    {[] { return tr("With problems"); },
     [](const Catalog& catalog, const ListedMod& mod) {
       return has_failed(mod) || collides(catalog, mod) || !mod.warnings.empty();
     }},
    {[] { return tr("New"); }, [](const Catalog&, const ListedMod& mod) { return mod.is_new; }},
    {[] { return tr("Unsafe"); }, [](const Catalog&, const ListedMod& mod) { return mod.runs_native_code; }},
};

// Its words are drawn over it, because a mod's name must not be read as a label.
bool list_option(int id, std::string_view words, const std::string& note, bool is_current = false) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  ImGui::PushID(id);
  ImGui::PushStyleColor(ImGuiCol_Button, is_current ? colour::kRaised : 0);
  const bool is_pressed = ImGui::Button("", {px(kOptionsWidth), px(32)}) || entered();
  ImGui::PopStyleColor();
  ImGui::PopID();
  const float right = at.x + px(kOptionsWidth - 10), note_left = right - ImGui::CalcTextSize(note.c_str()).x;
  draw_line({at.x + px(10), at.y + px(5)}, note_left - px(8), words, Font::kBody,
            is_current ? colour::kAccent : colour::kText);
  draw_line({note_left, at.y + px(5)}, right + 1, note, Font::kBody, colour::kMuted);
  return is_pressed;
}

}  // namespace

bool ListOptions::shows(const Catalog& catalog, const ListedMod& mod) const {
  if (!kept_.contains(mod.name) && !kListFilters[filter_].passes(catalog, mod)) return false;
  return !search_.IsActive() ||
         search_.PassFilter((mod.title + " " + mod.name + " " + mod.authors + " " + mod.description).c_str());
}

void ListOptions::show_all() {
  search_.Clear();
  filter_ = 0;
}

std::optional<ListCommand> ListOptions::draw_filters(const Catalog& catalog) {
  std::optional<ListCommand> command;
  for (size_t index = 0; index < std::size(kListFilters); ++index) {
    const ListFilter& filter = kListFilters[index];
    const auto count = std::ranges::count_if(
        catalog.mods, [&](const ListedMod& mod) { return filter.passes(catalog, mod); });
    if (list_option(index, filter.name(), std::to_string(count), index == filter_)) {
      filter_ = index;
      kept_.clear();
      command = {ListCommand::kGoToList};
    }
    if (index == filter_ && ImGui::IsWindowAppearing()) focus_item();
  }
  return command;
}

std::optional<ListCommand> ListOptions::draw_commands(const Catalog& catalog, size_t selected) const {
  std::optional<ListCommand> command;
  int id = std::size(kListFilters);
  const bool is_narrowed = filter_ != 0 || search_.IsActive();
  if (list_option(id++, is_narrowed ? tr("Turn these on") : tr("Turn all on"), ""))
    command = {ListCommand::kAllOn};
  if (list_option(id++, is_narrowed ? tr("Turn these off") : tr("Turn all off"), ""))
    command = {ListCommand::kAllOff};
  if (!may_remove_) return command;
  if (selected < catalog.mods.size() && shows(catalog, catalog.mods[selected])) {
    const std::string& download = catalog.mods[selected].download;
    const size_t held = std::ranges::count(catalog.mods, download, &ListedMod::download);
    const std::string note = held > 1 ? tr("holds {count} mods", {{"count", held}}) : "";
    if (list_option(id++, tr("Remove {name}", {{"name", download}}), note)) command = {ListCommand::kRemove};
  }
  for (const protocol::RemovedDownload& removed : catalog.removed) {
    if (list_option(id++, tr("Put back {name}", {{"name", removed.name}}), ""))
      command = {ListCommand::kPutBack, removed.id};
  }
  return command;
}

std::optional<ListCommand> ListOptions::draw(const Catalog& catalog, size_t selected,
                                             bool asks_by_controller) {
  std::optional<ListCommand> command;
  const Button options{
      filter_ == 0 ? tr("Options") + "###options" : kListFilters[filter_].name() + "###options", px(130),
      filter_ != 0};
  const bool is_menu_open = ImGui::IsPopupOpen("list options");
  if (ImGui::GetIO().KeyCtrl && pressed('F') && !is_menu_open) ImGui::SetKeyboardFocusHere();
  ImGui::SetNextItemWidth(-options.width() - px(6));
  if (ImGui::InputTextWithHint("##search", tr("Search (Ctrl+F)").c_str(), search_.InputBuf,
                               sizeof search_.InputBuf, ImGuiInputTextFlags_AutoSelectAll))
    search_.Build();
  if (ImGui::IsItemDeactivated() && pressed(VK_RETURN)) command = {ListCommand::kGoToList};
  ImGui::SameLine(0, px(6));
  if (options.draw() || (ImGui::GetIO().KeyCtrl && pressed('O')) || asks_by_controller)
    ImGui::OpenPopup("list options");
  if (std::exchange(was_menu_open_, is_menu_open) && !is_menu_open && !ImGui::IsMouseDown(0))
    command = {ListCommand::kGoToList};
  // Not in the frame of the press, whose Enter would choose the first line too.
  if (!is_menu_open) return command;

  const ImVec2 corner = ImGui::GetItemRectMax();
  ImGui::SetNextWindowPos({corner.x, corner.y + px(4)}, ImGuiCond_Always, {1, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(8), px(8)});
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, px(2)});
  ImGui::PushStyleVar(ImGuiStyleVar_PopupBorderSize, 1);
  if (ImGui::BeginPopup("list options")) {
    command = draw_filters(catalog);
    ImGui::Separator();
    if (const std::optional<ListCommand> chosen = draw_commands(catalog, selected)) command = chosen;
    ImGui::NavMoveRequestTryWrapping(ImGui::GetCurrentWindow(), ImGuiNavMoveFlags_LoopY);
    if (command) ImGui::CloseCurrentPopup();
    was_menu_open_ = !command;
    ImGui::EndPopup();
  }
  ImGui::PopStyleVar(3);
  return command;
}

}  // namespace jackin
