// What a TOML file holds, with where it stands in the file.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mistake.hpp"

namespace modu_runtime {

// Which object of the mod's scene, or which script of such an object, something began as.
struct Origin {
  // The name or the path, and which of those that have it, from 1. 0 is for one that an edit added.
  std::string name;
  int nth = 0;
  // Its place among the edits, if it has any.
  int edit = -1;
};

struct Value {
  enum class Kind { kBool, kNumber, kText, kArray, kTable };
  // After a key's equals sign; under headers of its own; or named only by the keys and headers within it.
  enum class Form { kInline, kHeaded, kImplied };

  Kind kind = Kind::kTable;
  double number = 0;
  std::string text;
  std::vector<Value> items;
  // As an item of a table.
  std::string key;

  // "scene.toml:12"
  std::string place;
  Form form = Form::kInline;
  size_t begin = 0, end = 0;
  Origin origin;

  static Value of(bool value);
  static Value of(double value);
  static Value of(int value) { return of(static_cast<double>(value)); }
  static Value of(float value);
  static Value of(std::string value);
  static Value of(const char* value) { return of(std::string(value)); }
  static Value array(std::vector<Value> items = {});

  bool is(Kind wanted) const { return kind == wanted; }
  bool is_array_of(Kind wanted) const;
  const Value* find(std::string_view wanted) const;
  Value* find(std::string_view wanted);
  Value& set(const std::string& name, Value value);
  // Makes the item, or replaces one of another kind.
  Value& ensure(const std::string& name, Kind wanted);
  void erase(std::string_view name);
  bool flag(std::string_view name) const;
  std::string text_of(std::string_view name) const;

  // The order of a table's keys does not count.
  bool operator==(const Value& other) const;
};

std::string number_text(double number);
std::optional<double> parse_number(std::string_view text);
std::string toml_key(const std::string& key);
std::string inline_toml(const Value& value);
// An array of tables with `name`, under headers.
std::string headed_toml(const std::string& name, const Value& table);
std::string document_toml(const Value& root);
std::string json(const Value& value);

// `text` is UTF-8 with LF. These throw Mistake.
Value parse_toml(const std::string& text, const std::string& file);
Value parse_toml_value(const std::string& text);

// `text`, which parses as `before`, changed to parse as `after`, with its comments and layout.
std::string patch_toml(const std::string& text, const Value& before, const Value& after);

}  // namespace modu_runtime
