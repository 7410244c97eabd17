#include "injector/ui/catalog.hpp"

#include <algorithm>
#include <map>

namespace jackin {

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

Choices Catalog::choices() const {
  Choices choices;
  for (const ListedMod& mod : mods) {
    choices.push_back({.name = mod.name,
                       .enabled = mod.enabled,
                       .combines = mod.combines,
                       .is_moved = mod.is_moved,
                       .was_safe = !mod.runs_native_code});
    for (const Setting& setting : mod.settings) {
      if (setting.is_edited) choices.back().settings.push_back({setting.name, setting.value});
    }
  }
  return choices;
}

std::string Catalog::all_text() const {
  std::string text = game + broken_config + outcome;
  text += profile;
  for (const protocol::ShownProfile& each : profiles) text += each.name + each.mods;
  for (const std::string& notice : notices) text += notice;
  for (const std::string& warning : warnings) text += warning;
  for (const protocol::RemovedDownload& download : removed) text += download.name;
  for (const ListedMod& mod : mods) {
    text += mod.name + mod.title + mod.version + mod.authors + mod.description + mod.download + mod.problem +
            mod.last_error + mod.warnings + mod.changes + mod.explanation;
    for (const ReadmeBlock& block : mod.readme) {
      for (const ReadmeSpan& span : block.spans) text += span.text;
    }
    for (const Collision& collision : mod.collisions) text += collision.places + collision.remedy;
    for (const Setting& setting : mod.settings) {
      text += setting.name + setting.description + setting.value;
      for (const std::string& choice : setting.choices) text += choice;
    }
  }
  return text;
}

size_t Catalog::index_of(const std::string& name) const {
  return std::ranges::find(mods, name, &ListedMod::name) - mods.begin();
}

std::string Catalog::move_after(size_t mover, size_t target) {
  // The mods that move, each with what ties it to the mover.
  std::map<std::string, std::string> carried{{mods[mover].name, ""}};
  for (size_t index = mover + 1; index <= target; ++index) {
    for (const Predecessor& earlier : mods[index].follows) {
      if (const auto tie = carried.find(earlier.name); tie != carried.end())
        carried.emplace(mods[index].name, earlier.reason + (tie->second.empty() ? "" : " ") + tie->second);
    }
  }
  if (const auto tie = carried.find(mods[target].name); tie != carried.end()) return tie->second;
  mods[mover].is_moved = true;
  std::stable_partition(mods.begin() + mover, mods.begin() + target + 1,
                        [&](const ListedMod& mod) { return !carried.contains(mod.name); });
  return "";
}

}  // namespace jackin
