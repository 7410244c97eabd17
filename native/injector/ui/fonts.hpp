#pragma once

#include <imgui.h>

#include <set>
#include <string>
#include <vector>

#include "injector/base/language.hpp"

namespace jackin {

// In the atlas's order.
enum class Font { kBody, kSmall, kStrong, kHeading, kTitle, kCode };

inline ImFont* font(Font which) { return ImGui::GetIO().Fonts->Fonts[static_cast<int>(which)]; }

// The HUD's are the bold font in a few sizes, smallest first.
enum class FontSet { kWindows, kHud };

// The system's fonts, with glyphs for just the characters that are shown.
class FontAtlas {
 public:
  explicit FontAtlas(FontSet set);
  // Says whether any of the characters is new.
  bool need(std::string_view text);
  // Rebuilds the current context's atlas if the scale, the language or the characters changed, and says
  // whether it did.
  bool update(float scale);

 private:
  FontSet set_;
  std::set<wchar_t> characters_;
  const Language* language_ = nullptr;
  size_t built_count_ = 0;
  float built_scale_ = 0;
};

}  // namespace jackin
