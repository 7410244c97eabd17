#pragma once

#include <functional>
#include <optional>
#include <variant>

#include "generated/protocol.hpp"
#include "injector/ui/input.hpp"

namespace jackin {

using BackupRequest = std::variant<protocol::ListBackups, protocol::MakeBackup, protocol::RestoreBackup>;
// Puts a request to the host, and returns the list as it is afterwards.
using AskForBackups = std::function<protocol::ShownBackups(const BackupRequest&)>;

// The launcher's page for the backups of the player's saves.
class BackupList {
 public:
  explicit BackupList(protocol::ShownBackups shown);

  // Every character that may need a glyph.
  std::string all_text() const;
  // Whether the player has gone back to the mods.
  bool is_left() const { return is_left_; }

  // Fills the window, and returns what the player has asked for.
  std::optional<BackupRequest> draw(const Input& input);

 private:
  void draw_row(size_t index);
  std::optional<BackupRequest> draw_details();
  void ask_to_confirm(bool is_asking);

  protocol::ShownBackups shown_;
  size_t selected_ = 0;
  // The focus is placed in two frames, since in a window's first nothing has a size yet.
  int frames_to_focus_ = 2;
  bool is_confirming_ = false, is_left_ = false;
};

}  // namespace jackin
