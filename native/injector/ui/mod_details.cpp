#include "injector/ui/mod_details.hpp"

#include <imgui_internal.h>

#include <algorithm>

#include "injector/ui/readme.hpp"
#include "injector/ui/setting_editor.hpp"
#include "injector/ui/shell.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

void section(std::string_view heading) {
  ImGui::Dummy({0, px(4)});
  paragraph(heading, Font::kSmall, colour::kAccent);
}

// The title, with the buttons that move the mod at its right.
std::optional<Move> draw_title(const Catalog& catalog, size_t index) {
  const ImVec2 at = ImGui::GetCursorPos();
  const float side = ImGui::GetFrameHeight(),
              buttons_left = ImGui::GetContentRegionMax().x - 2 * side - px(6);
  std::optional<Move> move;
  if (catalog.mods.size() > 1) {
    ImGui::SetCursorPosX(buttons_left);
    ImGui::PushItemFlag(ImGuiItemFlags_NoNavDefaultFocus, true);
    for (const bool upwards : {true, false}) {
      const std::optional<Move> step = step_from(catalog, index, upwards);
      ImGui::PushStyleColor(ImGuiCol_Text, step ? colour::kText : colour::kHovered);
      if (ImGui::ArrowButton(upwards ? "up" : "down", upwards ? ImGuiDir_Up : ImGuiDir_Down) || entered())
        move = step;
      ImGui::PopStyleColor();
      if (upwards) ImGui::SameLine(0, px(6));
    }
    ImGui::PopItemFlag();
    ImGui::SetCursorPos({at.x, at.y + px(4)});
  }
  paragraph(catalog.mods[index].title, Font::kHeading, colour::kText, buttons_left - px(8));
  return move;
}

void draw_about(const Catalog& catalog, size_t index) {
  const ListedMod& mod = catalog.mods[index];
  std::string about =
      mod.version.empty() ? "" : tr("Version {version}", {{"version", mod.version}}) + "  •  ";
  if (!mod.authors.empty()) about += tr("by {authors}", {{"authors", mod.authors}}) + "  •  ";
  about += "mods/" + mod.name;
  if (catalog.mods.size() > 1)
    about +=
        "  •  " + tr("{place} of {all} in the order", {{"place", index + 1}, {"all", catalog.mods.size()}});
  paragraph(about, Font::kSmall, colour::kMuted);
  // A native mod's README starts with its description.
  const bool is_in_readme = !mod.readme.empty() && !mod.readme[0].spans.empty() &&
                            mod.description.starts_with(mod.readme[0].spans[0].text) &&
                            mod.readme[0].kind == protocol::BlockKind::kText;
  if (!mod.description.empty() && !is_in_readme) paragraph(mod.description);
  if (mod.link.empty()) return;
  if (button(tr_label("Open website"))) open_link(mod.link);
  const ImVec2 beside{ImGui::GetItemRectMax().x + px(12), ImGui::GetItemRectMin().y + px(10)};
  draw_line(beside, ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x, mod.link, Font::kSmall,
            colour::kMuted);
}

// In a player's words, with the modder's detail one press away.
void draw_failure(const ListedMod& mod) {
  const std::string& detail = mod.problem.empty() ? mod.last_error : mod.problem;
  if (detail.empty()) return;
  const std::string heading = mod.is_copy           ? tr("This is a second copy")
                              : mod.problem.empty() ? tr("It failed when it last ran")
                                                    : tr("This mod cannot load");
  callout(heading, mod.explanation.empty() ? detail : mod.explanation,
          mod.is_copy ? colour::kMuted : colour::kError);
  if (mod.explanation.empty()) return;
  // Each mod's pane has a storage of its own.
  ImGuiStorage& storage = *ImGui::GetStateStorage();
  const ImGuiID id = ImGui::GetID("shows detail");
  const bool shows_detail = storage.GetBool(id);
  if (button((shows_detail ? tr("Hide details") : tr("Show details")).append("###detail")))
    storage.SetBool(id, !shows_detail);
  if (shows_detail) paragraph(detail, Font::kCode);
}

void draw_troubles(const ListedMod& mod) {
  draw_failure(mod);
  if (mod.runs_native_code) {
    callout(tr("This mod can do anything on your computer"),
            tr("It runs its own code, with the same rights as any program that you start. Turn it on only if "
               "you trust where it came from."),
            colour::kWarning);
  }
  if (!mod.warnings.empty()) callout(tr("Warnings"), mod.warnings, colour::kWarning);
}

void offer_combining(ListedMod& mod) {
  if (button((mod.combines ? tr("Stop combining") : tr("Combine them")) + "###combine")) mod.combines ^= true;
}

std::optional<Move> draw_collision(Catalog& catalog, size_t own, const Collision& collision) {
  const size_t other = catalog.index_of(collision.other);
  const size_t first = std::min(own, other), last = std::max(own, other);
  ListedMod &earlier = catalog.mods[first], &later = catalog.mods[last];
  const bool may_combine = collision.combinable == later.name, is_combined = may_combine && later.combines;
  const bool is_live = earlier.enabled && later.enabled;
  const Placeholder title{"mod", catalog.mods[other].title};
  const std::string heading =
      is_combined ? tr("It will be combined with {mod}", {title})
      : own == last
          ? (is_live ? tr("It overwrites {mod}", {title}) : tr("With both on, it overwrites {mod}", {title}))
          : (is_live ? tr("{mod} overwrites it", {title}) : tr("With both on, {mod} overwrites it", {title}));
  const std::string advice = is_combined
                                 ? tr("Both mods' changes are kept, except where both change the same bytes.")
                             : may_combine ? tr("Combining keeps the changes of both.")
                                           : collision.remedy;
  callout(heading, collision.places + (advice.empty() ? "" : "\n" + advice),
          is_combined ? colour::kAccent
          : is_live   ? colour::kWarning
                      : colour::kMuted);

  std::optional<Move> move;
  ImGui::PushID(catalog.mods[other].id);
  if (may_combine) {
    offer_combining(later);
    ImGui::SameLine();
  }
  if (button((own == last ? tr("Let the other mod win") : tr("Let this mod win")) + "###swap"))
    move = Move{first, last};
  ImGui::PopID();
  return move;
}

}  // namespace

std::optional<Move> step_from(const Catalog& catalog, size_t index, bool upwards) {
  if (index >= catalog.mods.size() || index == (upwards ? 0 : catalog.mods.size() - 1)) return std::nullopt;
  return upwards ? Move{index - 1, index} : Move{index, index + 1};
}

std::optional<Move> draw_mod_details(Catalog& catalog, size_t index) {
  ListedMod& mod = catalog.mods[index];
  std::optional<Move> move = draw_title(catalog, index);
  draw_about(catalog, index);
  draw_troubles(mod);

  bool was_offered = false;
  for (const Collision& collision : mod.collisions) {
    if (const std::optional<Move> remedy = draw_collision(catalog, index, collision)) move = remedy;
    was_offered |= collision.combinable == mod.name && catalog.index_of(collision.other) < index;
  }
  // Combining ends the collision that offered it, and must still be undone somewhere.
  if ((mod.combines || mod.combined_at_first) && !was_offered) {
    callout(mod.combines ? tr("It is combined with earlier mods") : tr("It will no longer be combined"),
            mod.combines
                ? tr("Of a whole file that it brings, only what differs from the game's own is used.")
                : tr("A whole file that it brings will erase earlier mods' changes to that file."),
            mod.combines ? colour::kAccent : colour::kMuted);
    offer_combining(mod);
  }

  if (!mod.settings.empty()) section(tr("SETTINGS"));
  for (Setting& setting : mod.settings) edit_setting(setting);
  paragraph(mod.only_looks ? tr("It only changes how the game looks or sounds.")
                           : tr("It can change play, so it counts for the fingerprint."),
            Font::kSmall, colour::kMuted);
  if (!mod.changes.empty()) {
    section(tr("WHAT IT CHANGED WHEN IT LAST RAN"));
    paragraph(mod.changes);
  } else if (mod.is_new && mod.problem.empty() && !mod.runs_native_code) {
    section(tr("WHAT IT CHANGES"));
    paragraph(tr("Its changes, and any conflicts with other mods, show here once it has run."), Font::kBody,
              colour::kMuted);
  }
  if (!mod.readme.empty()) {
    section(tr("README"));
    draw_readme(mod);
  }
  return move;
}

}  // namespace jackin
