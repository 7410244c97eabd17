// What keeps a script's ImGui calls from harming the game.
#pragma once

#include <ThirdParty/imgui/imgui.h>

namespace modu_runtime {

// A context that is always within a frame and is never shown, for the hooks that run outside the overlay.
class Stage {
 public:
  Stage();
  ~Stage();
  Stage(const Stage&) = delete;

  ImGuiContext* context() const { return context_; }
  bool is_current() const { return GImGui == context_; }
  // Both need the context to be current. The second says whether a script drew.
  void advance(float dt);
  bool clear();

 private:
  ImGuiContext* context_;
};

// How deep each of the current context's stacks is.
class ImGuiMark {
 public:
  ImGuiMark();
  // Ends and pops what has been begun and pushed since, and says whether there was any.
  bool restore() const;

 private:
  ImGuiWindow* window_;
  ImGuiTable* table_;
  int windows_, tab_bars_, trees_, groups_, ids_, disabled_, item_flags_, colors_, styles_, fonts_, widths_,
      wraps_, clips_;
  bool has_columns_;
  float indent_;
};

}  // namespace modu_runtime
