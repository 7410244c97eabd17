// toml++'s tree, as Values.
#include <toml++/toml.h>

#include <algorithm>

#include "text.hpp"
#include "value.hpp"

namespace modu_runtime {

namespace {

class Converter {
 public:
  Converter(const std::string& text, const std::string& file) : text_(text), file_(file) {
    for (size_t at = 0; at < text.size(); at++)
      if (text[at] == '\n') line_starts_.push_back(at + 1);
  }

  Value convert(const toml::node& node) const {
    Value value = contents(node);
    value.place = file_ + ":" + std::to_string(node.source().begin.line);
    value.begin = offset_of(node.source().begin);
    value.end = offset_of(node.source().end);
    if (node.is_table() && !node.as_table()->is_inline())
      value.form = has_header(value) ? Value::Form::kHeaded : Value::Form::kImplied;
    if (node.is_array() && !value.items.empty() && value.items[0].form != Value::Form::kInline)
      value.form = Value::Form::kHeaded;
    return value;
  }

 private:
  Value contents(const toml::node& node) const {
    if (node.is_boolean()) return Value::of(node.as_boolean()->get());
    if (node.is_integer()) return Value::of(static_cast<double>(node.as_integer()->get()));
    if (node.is_floating_point()) return Value::of(node.as_floating_point()->get());
    if (node.is_string()) return Value::of(node.as_string()->get());
    if (const toml::array* const array = node.as_array()) {
      Value value = Value::array();
      for (const toml::node& item : *array) value.items.push_back(convert(item));
      return value;
    }
    if (const toml::table* const table = node.as_table()) {
      Value value;
      for (const auto& [key, item] : *table) value.items.emplace_back(convert(item)).key = key.str();
      std::sort(value.items.begin(), value.items.end(),
                [](const Value& a, const Value& b) { return a.begin < b.begin; });
      return value;
    }
    // A date or a time counts as its text.
    const size_t begin = offset_of(node.source().begin);
    return Value::of(text_.substr(begin, offset_of(node.source().end) - begin));
  }

  // A table that only a longer header names begins where that header does.
  bool has_header(const Value& table) const {
    return text_[table.begin] == '[' && (table.items.empty() || table.items[0].begin != table.begin);
  }

  // Columns count characters.
  size_t offset_of(toml::source_position position) const {
    if (position.line == 0 || position.line > line_starts_.size()) return text_.size();
    size_t at = line_starts_[position.line - 1];
    for (size_t column = 1; column < position.column && at < text_.size() && text_[at] != '\n'; column++) {
      do at++;
      while ((text_[at] & 0xC0) == 0x80);
    }
    return at;
  }

  const std::string &text_, &file_;
  std::vector<size_t> line_starts_{0};
};

std::string remedy_for(std::string_view cause) {
  if (cause.find("utf-8") != cause.npos) return "save the file as UTF-8";
  if (cause.find("escape") != cause.npos) return "write paths with forward slashes";
  if (cause.find("redefine") != cause.npos)
    return "give each key once, and start each object with [[object]]";
  return "mend that line: text goes in straight quotes, and each key has = and a value";
}

}  // namespace

Value parse_toml(const std::string& text, const std::string& file) {
  try {
    return Converter(text, file).convert(toml::parse(text));
  } catch (const toml::parse_error& error) {
    std::string_view cause = error.description();
    if (cause.starts_with("Error while parsing")) cause.remove_prefix(cause.find(": ") + 2);
    size_t line = error.source().begin.line;
    // The parser decodes ahead of its position.
    if (cause.find("utf-8") != cause.npos) {
      const std::vector<std::string> lines = split(text, '\n');
      for (line = 1; line < lines.size() && valid_utf8(lines[line - 1]) == lines[line - 1];) line++;
    }
    throw Mistake(file + ":" + std::to_string(line) + ": " + std::string(cause) + "; " + remedy_for(cause));
  }
}

Value parse_toml_value(const std::string& text) {
  try {
    return parse_toml("value = " + text, "").items.at(0);
  } catch (const Mistake&) {
    throw Mistake(text + " is not a value; write a number, true, false, text in quotes or a [list]");
  }
}

}  // namespace modu_runtime
