#include "modu/codec.h"

#include "runtime/files/text.hpp"
#include "runtime/files/value.hpp"

namespace ModuCPP::detail {

std::string Join(const Items& items, char separator) { return modu_runtime::join_items(items, separator); }
Items Split(const std::string& text, char separator) { return modu_runtime::split_items(text, separator); }

std::string NumberText(float number) { return NumberText(modu_runtime::Value::of(number).number); }
std::string NumberText(double number) { return modu_runtime::number_text(number); }

// GCC spells the values as `{(Mode)-1, Mode::Off, (Mode)1}`, and Clang the same within `<` and `>`.
Enumerators ReadEnumerators(const char* signature) {
  Enumerators all;
  const std::string_view text = signature;
  const auto is_in_name = [&](size_t at) {
    const auto letter = static_cast<unsigned char>(text[at]);
    return std::isalnum(letter) || letter == '_' || letter >= 0x80;
  };
  long long value = kFirstEnumerator;
  int depth = 0;
  for (size_t at = text.find("= ") + 2; at < text.size(); at++) {
    if (std::strchr("{<(", text[at])) depth++;
    const bool closes = std::strchr("}>)", text[at]);
    if (depth == 1 && (closes || text[at] == ',')) {
      size_t start = at;
      while (is_in_name(start - 1)) start--;
      const bool is_named =
          start < at && !std::isdigit(static_cast<unsigned char>(text[start])) && text[start - 1] != ')';
      if (is_named) all.push_back({value, std::string(text.substr(start, at - start))});
      value++;
    }
    if (closes && --depth == 0) break;
  }
  return all;
}

std::string EnumText(const Enumerators& all, long long value) {
  for (const Enumerator& one : all)
    if (one.value == value) return one.name;
  return std::to_string(value);
}

bool Reader::Text(std::string& value) {
  if (IsAtEnd()) return false;
  value = items[next++];
  return true;
}

bool Reader::Bool(bool& value) {
  std::string text;
  Text(text);
  value = text == "1" || text == "true";
  return value || text == "0" || text == "false";
}

bool Reader::Number(double& value, double least, double most, bool isWhole) {
  const std::optional<double> number = IsAtEnd() ? std::nullopt : modu_runtime::parse_number(items[next++]);
  value = number.value_or(0);
  if (!number || (isWhole && value != std::trunc(value))) return false;
  return (value >= least && value <= most) || (!isWhole && std::isinf(value));
}

bool Reader::Enum(long long& value, const Enumerators& all) {
  for (const Enumerator& one : all) {
    if (IsAtEnd() || modu_runtime::lowered(one.name) != modu_runtime::lowered(items[next])) continue;
    next++;
    value = one.value;
    return true;
  }
  double number = 0;
  if (!Number(number, INT32_MIN, UINT32_MAX, true)) return false;
  value = static_cast<long long>(number);
  return true;
}

}  // namespace ModuCPP::detail
