#pragma once

#include <optional>
#include <variant>

#include "injector/ui/catalog.hpp"
#include "injector/ui/input.hpp"

namespace jackin {

using ProfileRequest = std::variant<protocol::UseProfile, protocol::SaveProfile, protocol::RemoveProfile,
                                    protocol::ExportProfile>;

// The launcher's page for named set-ups.
class ProfileList {
 public:
  explicit ProfileList(const Catalog& catalog);

  // Whether the player has gone back to the mods.
  bool is_left() const { return is_left_; }
  // Call once the host has answered.
  void show_outcome() { shows_outcome_ = true; }

  // Fills the window, and returns what the player has asked for.
  std::optional<ProfileRequest> draw(const Catalog& catalog, const Input& input);

 private:
  std::optional<ProfileRequest> draw_row(const Catalog& catalog, const protocol::ShownProfile& profile);

  char new_name_[256] = {};
  // The profile whose removal waits for a second press.
  std::string doomed_;
  // The focus is placed in two frames, since in a window's first nothing has a size yet.
  int frames_to_focus_ = 2;
  bool shows_outcome_ = false, is_left_ = false, was_typing_ = false;
};

// A button at the right of the header, which is drawn next. Says whether the player asks for the page.
bool draw_profile_button(const Catalog& catalog, const Input& input, float& width);

}  // namespace jackin
