#pragma once

#include <utility>
#include <variant>

#include "injector/ui/catalog.hpp"
#include "injector/ui/input.hpp"
#include "injector/ui/list_options.hpp"
#include "injector/ui/mod_details.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

using RemovalRequest = std::variant<protocol::RemoveMod, protocol::PutModBack>;

// The list of mods beside the chosen one's details. The launcher and the overlay both show it.
class ModBrowser {
 public:
  ModBrowser(Catalog catalog, bool may_remove);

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

  // What the player has asked of the host since the last call.
  std::optional<RemovalRequest> take_request() { return std::exchange(request_, {}); }

  // Fills the window but for `footer_height`.
  void draw(const Input& input, float footer_height);

 private:
  void draw_list(const Input& input);
  void draw_rows();
  void draw_message(const std::string& message, bool offers_undo);
  std::optional<Move> draw_details();
  void draw_folder() const;
  bool draw_row_button(size_t index, int id);
  void draw_row(size_t index, bool has_icons);
  void draw_folder_row();
  void select(size_t index);
  std::optional<Move> move_by_shortcut(const Input& input) const;
  void make(Move move);
  std::optional<ListCommand> command_by_shortcut() const;
  void obey(ListCommand command);
  void tick_shown(bool is_on);
  bool is_shown(size_t index) const;

  Catalog catalog_;
  // One past the mods stands for the mods folder itself.
  size_t selected_ = 0;
  std::string message_;
  bool wants_go_back_ = false;
  ListOptions options_;
  // The unsafe mods that were on when all were turned off. Turning all on again approves nothing new in
  // these.
  std::set<std::string> trusted_;
  std::optional<RemovalRequest> request_;
  bool wants_focus_ = true, wants_scroll_ = false, list_has_focus_ = false, details_have_focus_ = false;
};

// Empty where it is not known for the present choices.
std::string fingerprint_words(const Catalog& catalog);
// The name and the game on the left, and a note on the right.
void draw_header(const Catalog& catalog, const std::string& note, float right_margin = 0);
// A hint on the left; leaves the cursor where these buttons, side by side, end at the right edge.
void begin_footer(std::string_view hint, const std::vector<Button>& buttons);

}  // namespace jackin
