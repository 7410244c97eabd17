// The fonts that are installed. GDI finds them by name on Windows and under Proton alike.
#pragma once

#include <windows.h>

#include <string>
#include <string_view>
#include <vector>

namespace jackin {

struct FontFile {
  // Empty for a font that is not TrueType or OpenType.
  std::string bytes;
  // Which of a collection's fonts is meant.
  int index = 0;
  // From the top of a line to its bottom, in ems.
  float line_height = 1;
};

// Places in the list of font files.
enum FontRole { kRegularFile, kBoldFile, kCodeFile, kFirstFallbackFile };

// The regular font, the bold one, the one for code, then whatever supplies the characters that those lack.
// One Han character has other shapes in Japanese and in each Chinese, so `language`'s own fonts go first.
std::vector<FontFile> font_files(std::wstring characters, std::string_view language);
bool has_fonts_for(std::wstring characters, std::string_view language);
// For GDI to draw with: the first of those that supplies anything, or else the regular one.
LOGFONTW one_font_for(std::wstring characters, std::string_view language);

}  // namespace jackin
