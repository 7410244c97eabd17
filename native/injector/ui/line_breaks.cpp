#include "injector/ui/line_breaks.hpp"

#include <algorithm>

namespace jackin {

namespace {

constexpr std::string_view kNeverFirst =
    "、。，．：；！？）」』】》・ー…々ぁぃぅぇぉっゃゅょァィゥェォッャュョ”,.:;!?) ";
constexpr std::string_view kNeverLast = "（「『【《“(";

// In UTF-8, such a byte starts a character from U+3000 to U+FFFF.
bool starts_wide_character(char byte) {
  return static_cast<unsigned char>(byte) >= 0xE3 && static_cast<unsigned char>(byte) <= 0xEF;
}

std::string_view first_character(std::string_view text) {
  size_t length = 1;
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;
  return text.substr(0, length);
}

bool may_break_between(std::string_view before, std::string_view after) {
  return (before == " " || starts_wide_character(before[0]) || starts_wide_character(after[0])) &&
         kNeverLast.find(before) == kNeverLast.npos && kNeverFirst.find(after) == kNeverFirst.npos;
}

// The length of the most that fits. A word that is wider than the line is left whole, for ImGui to cut.
size_t fitting_length(std::string_view line, float width,
                      const std::function<float(std::string_view)>& width_of) {
  size_t last_break = 0;
  std::string_view before;
  for (size_t at = 0; at < line.size(); at += before.size()) {
    const std::string_view character = first_character(line.substr(at));
    if (at > 0 && may_break_between(before, character)) last_break = at;
    width -= width_of(character);
    if (width < 0 && last_break > 0) return last_break;
    before = character;
  }
  return line.size();
}

}  // namespace

std::string with_line_breaks(std::string_view text, float width,
                             const std::function<float(std::string_view)>& width_of) {
  std::string broken;
  while (!text.empty()) {
    std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    text.remove_prefix(line.size());
    if (std::ranges::any_of(line, starts_wide_character)) {
      for (size_t length;
           (length = fitting_length(line, width, width_of)) < line.size() && line[length] != '\n';) {
        broken.append(line.substr(0, length)).push_back('\n');
        line.remove_prefix(length);
      }
    }
    broken.append(line);
  }
  return broken;
}

}  // namespace jackin
