#include "injector/ui/panels.hpp"

#include <imgui_internal.h>

#include <algorithm>
#include <mutex>
#include <set>
#include <utility>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

struct Panel {
  const void* owner;
  PanelPlace place;
  std::string title;
  std::function<void()> draw;
};

struct Panels {
  std::recursive_mutex mutex;
  std::vector<Panel> all;
  std::set<wchar_t> characters;
  size_t characters_told = 0;
};

void draw_matching(PanelPlace place, const std::string* title) {
  Panels& panels = immortal<Panels>();
  const std::lock_guard lock(panels.mutex);
  // By index and by copy, because a panel may add or remove panels.
  for (size_t index = 0; index < panels.all.size(); ++index) {
    const Panel panel = panels.all[index];
    if (panel.place != place || (title && panel.title != *title)) continue;
    ImGui::PushID(static_cast<int>(index));
    panel.draw();
    ImGui::PopID();
  }
}

}  // namespace

void add_panel(const void* owner, PanelPlace place, std::string title, std::function<void()> draw) {
  Panels& panels = immortal<Panels>();
  const std::lock_guard lock(panels.mutex);
  panels.all.push_back({owner, place, std::move(title), std::move(draw)});
}

void remove_panels(const void* owner) {
  Panels& panels = immortal<Panels>();
  const std::lock_guard lock(panels.mutex);
  std::erase_if(panels.all, [owner](const Panel& panel) { return panel.owner == owner; });
}

void note_panel_text(std::string_view text) {
  Panels& panels = immortal<Panels>();
  const std::wstring wide = widen(text);
  const std::lock_guard lock(panels.mutex);
  panels.characters.insert(wide.begin(), wide.end());
}

std::string panel_text(bool is_all_wanted) {
  Panels& panels = immortal<Panels>();
  const std::lock_guard lock(panels.mutex);
  const bool has_grown =
      std::exchange(panels.characters_told, panels.characters.size()) < panels.characters.size();
  return has_grown || is_all_wanted ? narrow(std::wstring(panels.characters.begin(), panels.characters.end()))
                                    : "";
}

std::vector<std::string> panel_titles() {
  Panels& panels = immortal<Panels>();
  const std::lock_guard lock(panels.mutex);
  std::vector<std::string> titles;
  for (const Panel& panel : panels.all) {
    if (panel.place == PanelPlace::kTab && std::ranges::count(titles, panel.title) == 0)
      titles.push_back(panel.title);
  }
  return titles;
}

bool has_menu_items() {
  Panels& panels = immortal<Panels>();
  const std::lock_guard lock(panels.mutex);
  return std::ranges::count(panels.all, PanelPlace::kMenu, &Panel::place) > 0;
}

void draw_panels(const std::string& title) { draw_matching(PanelPlace::kTab, &title); }
void draw_menu_items() { draw_matching(PanelPlace::kMenu, nullptr); }

}  // namespace jackin
