#pragma once

#include "injector/ui/catalog.hpp"
#include "injector/ui/input.hpp"

namespace jackin {

// The list of mods beside the chosen one's details. The launcher and the overlay both show it.
class ModBrowser {
 public:
  explicit ModBrowser(Catalog catalog);

  Catalog& catalog() { return catalog_; }
  // Stays on the same mod where it is still there.
  void replace(Catalog catalog);
  void focus_list() { wants_focus_ = true; }
  bool list_has_focus() const { return list_has_focus_; }
  std::string summary() const;

  // Fills the window but for `footer_height`.
  void draw(const Input& input, float footer_height);

 private:
  void draw_list();
  void draw_details(ListedMod& mod);
  void draw_row(size_t index);

  Catalog catalog_;
  size_t selected_ = 0;
  ImGuiTextFilter filter_;
  bool wants_focus_ = true, list_has_focus_ = false, details_have_focus_ = false;
};

// The name and the game on the left, and a note on the right.
void draw_header(const Catalog& catalog, const std::string& note);
// A hint on the left; leaves the cursor where buttons of this total width end at the right edge.
void begin_footer(std::string_view hint, float buttons_width);

}  // namespace jackin
