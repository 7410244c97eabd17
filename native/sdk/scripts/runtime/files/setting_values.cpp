// A script's settings are text, and scene.toml's values have types.
#include "fields.hpp"
#include "text.hpp"

namespace modu_runtime {

ScriptSetting setting_from(const std::string& key, const Value& value) {
  using Stored = ScriptSetting::Kind;
  if (value.is(Value::Kind::kText)) return {key, value.text, Stored::Text};
  if (value.is(Value::Kind::kBool)) return {key, number_text(value.number), Stored::Bool};
  if (value.is(Value::Kind::kNumber)) return {key, number_text(value.number), Stored::Number};
  const bool has_numbers = !value.items.empty() && value.is_array_of(Value::Kind::kNumber);
  if (!has_numbers && !value.is_array_of(Value::Kind::kText))
    throw Mistake("is " + inline_toml(value) +
                  "; write a number, true, false, text, or a list of numbers or of names");
  std::vector<std::string> items;
  for (const Value& item : value.items) items.push_back(has_numbers ? number_text(item.number) : item.text);
  return {key, join_items(items, has_numbers ? ',' : ';'), has_numbers ? Stored::Numbers : Stored::List};
}

Value value_of(const ScriptSetting& setting) {
  using Stored = ScriptSetting::Kind;
  const std::string& text = setting.value;
  if (setting.kind == Stored::Bool && (text == "0" || text == "1")) return Value::of(text == "1");
  if (setting.kind == Stored::List) {
    Value list = Value::array();
    for (const std::string& item : split_items(text, ';')) list.items.push_back(Value::of(item));
    return list;
  }
  if (setting.kind == Stored::Number || setting.kind == Stored::Numbers) {
    Value numbers = Value::array();
    for (const std::string& part : split(text, ',')) {
      const std::optional<double> number = parse_number(part);
      if (!number) return Value::of(text);
      numbers.items.push_back(Value::of(*number));
    }
    return setting.kind == Stored::Number && numbers.items.size() == 1 ? numbers.items[0] : numbers;
  }
  return Value::of(text);
}

}  // namespace modu_runtime
