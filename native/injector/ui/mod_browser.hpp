#pragma once

#include <utility>

#include "injector/ui/catalog.hpp"
#include "injector/ui/input.hpp"
#include "injector/ui/mod_details.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

// The list of mods beside the chosen one's details. The launcher and the overlay both show it.
class ModBrowser {
 public:
  explicit ModBrowser(Catalog catalog);

  Catalog& catalog() { return catalog_; }
  // Goes to the mod that the catalog names, or else stays on the same one where it is still there.
  void replace(Catalog catalog);
  void focus_list() { wants_focus_ = true; }
  bool list_has_focus() const { return list_has_focus_; }
  // Whether the player has just asked for the mods of the last good launch.
  bool take_go_back() { return std::exchange(wants_go_back_, false); }
  std::string summary() const;
  // Shows a line under the list, until another mod is chosen.
  void tell(const Wording& message);

  // Fills the window but for `footer_height`.
  void draw(const Input& input, float footer_height);

 private:
  void draw_list();
  std::optional<Move> draw_details();
  void draw_folder() const;
  bool draw_row_button(size_t index, int id);
  void draw_row(size_t index);
  void draw_folder_row();
  void select(size_t index);
  std::optional<Move> move_by_shortcut(const Input& input) const;
  void make(Move move);

  Catalog catalog_;
  // One past the mods stands for the mods folder itself.
  size_t selected_ = 0;
  std::string message_;
  bool wants_go_back_ = false;
  ImGuiTextFilter filter_;
  bool wants_focus_ = true, wants_scroll_ = false, list_has_focus_ = false, details_have_focus_ = false;
};

// The name and the game on the left, and a note on the right.
void draw_header(const Catalog& catalog, const std::string& note);
// A hint on the left; leaves the cursor where these buttons, side by side, end at the right edge.
void begin_footer(std::string_view hint, const std::vector<Button>& buttons);

}  // namespace jackin
