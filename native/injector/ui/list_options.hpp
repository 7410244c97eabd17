// The bar above the list of mods: the search, and a menu of filters and of what can be done to the list.
#pragma once

#include <imgui.h>

#include <optional>
#include <set>

#include "injector/ui/catalog.hpp"

namespace jackin {

struct ListCommand {
  enum Kind { kGoToList, kAllOn, kAllOff, kRemove, kPutBack } kind;
  // Of the download to put back.
  uint32_t id = 0;
};

class ListOptions {
 public:
  // Only the launcher may remove a mod, since a running game uses its files.
  explicit ListOptions(bool may_remove) : may_remove_(may_remove) {}

  bool may_remove() const { return may_remove_; }
  bool shows(const Catalog& catalog, const ListedMod& mod) const;
  // Until the filter changes, so that a row does not vanish under its own tick.
  void keep_showing(const ListedMod& mod) { kept_.insert(mod.name); }
  void show_all();

  std::optional<ListCommand> draw(const Catalog& catalog, size_t selected, bool asks_by_controller);

 private:
  std::optional<ListCommand> draw_filters(const Catalog& catalog);
  std::optional<ListCommand> draw_commands(const Catalog& catalog, size_t selected) const;

  bool may_remove_, was_menu_open_ = false;
  ImGuiTextFilter search_;
  size_t filter_ = 0;
  std::set<std::string> kept_;
};

}  // namespace jackin
