// Text, and files as people save them. Paths are UTF-8.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace modu_runtime {

std::string_view trimmed(std::string_view text);
std::string lowered(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
// A list within a setting. A backslash escapes the separator, itself and a line break.
std::string join_items(const std::vector<std::string>& items, char separator);
std::vector<std::string> split_items(const std::string& text, char separator);
std::string valid_utf8(std::string_view text);
// As TOML and JSON both write a string.
std::string in_quotes(std::string_view text);
// `; did you mean "x"?`, or else "; " and the fallback.
std::string hint(const std::string& wrong, const std::vector<std::string>& known,
                 const std::string& fallback);
std::string listed(const std::vector<std::string>& names);

struct TextFile {
  // UTF-8, with LF.
  std::string text;
  bool had_mark = false;
  bool had_crlf = false;

  static TextFile decode(const std::string& bytes);
  std::string encode() const;
};

// The same for two spellings of a path that Windows takes for one.
std::string folded_path(std::string_view path);
// The file that Windows would find there, else the path as it is.
std::string locate(const std::string& folder, const std::string& relative);
std::optional<std::string> read_file(const std::string& path, size_t most = SIZE_MAX);
// Changes when the file does. 0 if there is none.
uint64_t stamp_of(const std::string& path);
// In one step. Throws Mistake.
void replace_file(const std::string& path, const std::string& bytes);

}  // namespace modu_runtime
