// The launcher's choice of language.
#pragma once

#include <optional>
#include <string>

#include "injector/ui/input.hpp"

namespace jackin {

// The small button in the header, `left` from the window's edge, and its shortcuts. Leaves the cursor alone.
bool asks_for_language(const Input& input, float left);

class LanguagePage {
 public:
  static std::string all_text();
  // Returns the language's code once one is picked, which is empty for the system's.
  std::optional<std::string> draw(const Input& input);
  bool is_left() const { return is_left_; }

 private:
  bool draw_choice(const std::string& name, const std::string& code);

  // In a window's first frame nothing has a size yet, so the focus is placed again in the next.
  int frames_to_focus_ = 2;
  bool is_left_ = false;
};

}  // namespace jackin
