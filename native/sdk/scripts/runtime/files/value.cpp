#include "value.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "text.hpp"

namespace modu_runtime {

namespace {

template <class Number>
std::string shortest(Number number) {
  char text[40];
  return {text, std::to_chars(text, text + sizeof text, number).ptr};
}

std::string print(const Value& value, bool as_json) {
  using Kind = Value::Kind;
  if (value.is(Kind::kBool)) return value.number != 0 ? "true" : "false";
  if (value.is(Kind::kText)) return in_quotes(value.text);
  if (value.is(Kind::kNumber))
    return as_json && !std::isfinite(value.number) ? "null" : number_text(value.number);
  std::string items;
  for (const Value& item : value.items) {
    if (!items.empty()) items += ", ";
    if (value.is(Kind::kTable)) items += as_json ? in_quotes(item.key) + ": " : toml_key(item.key) + " = ";
    items += print(item, as_json);
  }
  if (value.is(Kind::kArray)) return "[" + items + "]";
  return items.empty() ? "{}" : "{ " + items + " }";
}

std::string table_body(const std::string& prefix, const Value& table) {
  std::string keys, sections;
  for (const Value& item : table.items) {
    if ((item.key == "object" || item.key == "script") && item.is_array_of(Value::Kind::kTable)) {
      for (const Value& entry : item.items) sections += headed_toml(prefix + item.key, entry);
    } else {
      keys += toml_key(item.key) + " = " + inline_toml(item) + "\n";
    }
  }
  return keys + sections;
}

}  // namespace

Value Value::of(bool value) {
  Value made = of(value ? 1 : 0);
  made.kind = Kind::kBool;
  return made;
}

Value Value::of(double value) {
  Value made;
  made.kind = Kind::kNumber;
  made.number = value;
  return made;
}

// By way of its text, so that 0.1f is 0.1.
Value Value::of(float value) { return of(parse_number(shortest(value)).value_or(value)); }

Value Value::of(std::string value) {
  Value made;
  made.kind = Kind::kText;
  made.text = std::move(value);
  return made;
}

Value Value::array(std::vector<Value> items) {
  Value made;
  made.kind = Kind::kArray;
  made.items = std::move(items);
  return made;
}

bool Value::is_array_of(Kind wanted) const {
  return is(Kind::kArray) &&
         std::all_of(items.begin(), items.end(), [&](const Value& item) { return item.is(wanted); });
}

const Value* Value::find(std::string_view wanted) const {
  for (const Value& item : items)
    if (item.key == wanted) return &item;
  return nullptr;
}

Value* Value::find(std::string_view wanted) { return const_cast<Value*>(std::as_const(*this).find(wanted)); }

Value& Value::set(const std::string& name, Value value) {
  value.key = name;
  if (Value* const old = find(name)) return *old = std::move(value);
  return items.emplace_back(std::move(value));
}

Value& Value::ensure(const std::string& name, Kind wanted) {
  if (Value* const old = find(name); old && old->is(wanted)) return *old;
  return set(name, wanted == Kind::kArray ? array() : Value());
}

void Value::erase(std::string_view name) {
  std::erase_if(items, [&](const Value& item) { return item.key == name; });
}

bool Value::flag(std::string_view name) const {
  const Value* const item = find(name);
  return item && item->is(Kind::kBool) && item->number != 0;
}

std::string Value::text_of(std::string_view name) const {
  const Value* const item = find(name);
  return item ? item->text : "";
}

bool Value::operator==(const Value& other) const {
  const bool same_number = number == other.number || (std::isnan(number) && std::isnan(other.number));
  if (kind != other.kind || !same_number || text != other.text || items.size() != other.items.size())
    return false;
  if (!is(Kind::kTable)) return items == other.items;
  return std::all_of(items.begin(), items.end(), [&](const Value& item) {
    const Value* const match = other.find(item.key);
    return match && *match == item;
  });
}

std::string number_text(double number) {
  if (number == std::trunc(number) && std::abs(number) < 1e18)
    return std::to_string(static_cast<long long>(number));
  return shortest(number);
}

std::optional<double> parse_number(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  if (text.empty()) return std::nullopt;
  double number = 0;
#ifdef __cpp_lib_to_chars
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || stop != text.data() + text.size()) return std::nullopt;
#else
  const std::string copy(text);
  char* stop;
  number = std::strtod(copy.c_str(), &stop);
  if (*stop) return std::nullopt;
#endif
  return number;
}

std::string toml_key(const std::string& key) {
  const bool is_bare = !key.empty() && lowered(key).find_first_not_of(
                                           "abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
  return is_bare ? key : in_quotes(key);
}

std::string inline_toml(const Value& value) { return print(value, false); }
std::string json(const Value& value) { return print(value, true); }

std::string headed_toml(const std::string& name, const Value& table) {
  return "\n[[" + name + "]]\n" + table_body(name + ".", table);
}

std::string document_toml(const Value& root) { return table_body("", root); }

}  // namespace modu_runtime
