// Numbers, vectors, colours and choices, from and to Values. A reader throws a Mistake that continues a
// sentence about the key.
#pragma once

#include <SceneObject.h>

#include "value.hpp"

namespace modu_runtime::field_values {

using Kind = Value::Kind;
using Names = std::vector<std::string>;

[[noreturn]] void refuse(const Value& value, const std::string& wanted);
void read(const Value& value, bool& into);
void read(const Value& value, float& into);
void read(const Value& value, std::string& into);
int read_integer(const Value& value, int least, int most);
void read(const Value& value, glm::vec2& into);
void read_position(const Value& value, glm::vec3& into);
void read_rotation(const Value& value, glm::vec3& into);
void read_scale(const Value& value, glm::vec3& into);
void read_color(const Value& value, glm::vec4& into);
// "top-left" and "top_left" serve for TopLeft.
int read_choice(const Value& value, const Names& names);

Value written_position(const glm::vec3& position);
Value written_scale(const glm::vec3& scale);
Value written_rotation(const glm::vec3& rotation);
// A script may have stored any number in an enum.
Value written_choice(const Names& names, int index);

// The numbers that are left out stay as they are.
template <int kLength>
void read_numbers(const Value& value, glm::vec<kLength, float>& into, size_t least, const char* example) {
  if (!value.is_array_of(Kind::kNumber) || value.items.size() < least || value.items.size() > kLength)
    refuse(value, example);
  for (size_t at = 0; at < value.items.size(); at++) read(value.items[at], into[static_cast<int>(at)]);
}

template <class T>
Value written(const T& value) {
  return Value::of(value);
}

template <int kLength, class Number>
Value written(const glm::vec<kLength, Number>& numbers, int length = kLength) {
  Value array = Value::array();
  for (int at = 0; at < length; at++) array.items.push_back(Value::of(numbers[at]));
  return array;
}

}  // namespace modu_runtime::field_values
