#include "injector/ui/fonts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "injector/base/system_fonts.hpp"
#include "injector/base/win32.hpp"

namespace jackin {

namespace {

// With these, the HUD's atlas stays within the 16,384 pixels that a texture may have on a side.
constexpr size_t kMostHudCharacters = 3000;
constexpr float kLargestHudFont = 96;

void add_font(std::vector<FontFile>& files, FontRole which, float size, const ImWchar* ranges) {
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  ImFontConfig config;
  config.SizePixels = std::round(size);
  config.OversampleH = 2;
  const auto add = [&](FontFile& file) {
    config.FontData = file.bytes.data();
    config.FontNo = file.index;
    config.FontDataSize = static_cast<int>(file.bytes.size());
    config.FontDataOwnedByAtlas = false;
    config.GlyphRanges = ranges;
    atlas.AddFont(&config);
  };
  if (files[which].bytes.empty())
    atlas.AddFontDefault(&config);
  else
    add(files[which]);
  config.MergeMode = true;
  config.OversampleH = 1;
  for (size_t index = kFirstFallbackFile; index < files.size(); ++index) {
    // ImGui sizes a font by its line, which is half an em taller in some than in others.
    config.SizePixels = std::round(size * files[index].line_height / files[kRegularFile].line_height);
    if (!files[index].bytes.empty()) add(files[index]);
  }
}

}  // namespace

FontAtlas::FontAtlas(FontSet set) : set_(set) {
  for (wchar_t character = L' '; character <= 0xFF; ++character) characters_.insert(character);
  need("…•");
}

bool FontAtlas::need(std::string_view text) {
  if (std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; })) return false;
  const size_t known = characters_.size();
  for (const wchar_t character : widen(text)) {
    if (set_ == FontSet::kHud && characters_.size() >= kMostHudCharacters) break;
    if (character > 0xFF && !IS_HIGH_SURROGATE(character) && !IS_LOW_SURROGATE(character))
      characters_.insert(character);
  }
  return characters_.size() > known;
}

bool FontAtlas::update(float scale) {
  const bool is_new_language = std::exchange(language_, &language()) != &language();
  // The HUD is told of all that it shows.
  if (is_new_language && set_ == FontSet::kWindows) need(language_text());
  if (!is_new_language && scale == built_scale_ && characters_.size() == built_count_) return false;
  built_scale_ = scale;
  built_count_ = characters_.size();

  std::vector<ImWchar> ranges;
  for (const wchar_t character : characters_) ranges.insert(ranges.end(), 2, character);
  ranges.push_back(0);
  std::vector files = font_files({characters_.begin(), characters_.end()}, language_->code);
  ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
  atlas.Clear();
  constexpr std::pair<FontRole, float> kWindowFonts[] = {{kRegularFile, 19}, {kRegularFile, 16},
                                                         {kBoldFile, 19},    {kBoldFile, 28},
                                                         {kBoldFile, 23},    {kCodeFile, 16}};
  if (set_ == FontSet::kWindows) {
    for (const auto& [file, size] : kWindowFonts) add_font(files, file, size * scale, ranges.data());
  } else {
    for (const float size : {16, 24, 48})
      add_font(files, kBoldFile, std::min(size * scale, kLargestHudFont), ranges.data());
  }
  if (!atlas.Build()) throw Failure("the system's fonts cannot be read");
  // The files are about to be freed. ClearInputData would also drop the overlay's mouse pointer.
  for (ImFontConfig& config : atlas.ConfigData) config.FontData = nullptr;
  return true;
}

}  // namespace jackin
