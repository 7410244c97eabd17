#include "field_values.hpp"

#include <cfloat>
#include <cmath>

#include "text.hpp"

namespace modu_runtime::field_values {

void refuse(const Value& value, const std::string& wanted) {
  throw Mistake("is " + inline_toml(value) + "; write " + wanted);
}

void read(const Value& value, bool& into) {
  if (!value.is(Kind::kBool)) refuse(value, "true or false");
  into = value.number != 0;
}

void read(const Value& value, float& into) {
  if (!value.is(Kind::kNumber) || !(std::abs(value.number) <= FLT_MAX)) refuse(value, "a number");
  into = static_cast<float>(value.number);
}

void read(const Value& value, std::string& into) {
  if (!value.is(Kind::kText)) refuse(value, "text in quotes");
  into = value.text;
}

int read_integer(const Value& value, int least, int most) {
  const double number = value.number;
  if (!value.is(Kind::kNumber) || number != std::trunc(number) || number < least || number > most)
    refuse(value, "a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  return static_cast<int>(number);
}

void read(const Value& value, glm::vec2& into) {
  read_numbers(value, into, 2, "two numbers, as in [20, 10]");
}

void read_position(const Value& value, glm::vec3& into) {
  read_numbers(value, into, 2, "two or three numbers, as in [20, 10]");
}

void read_rotation(const Value& value, glm::vec3& into) {
  if (value.is(Kind::kNumber)) return read(value, into.z);
  read_numbers(value, into, 3, "degrees, as one number or three");
}

void read_scale(const Value& value, glm::vec3& into) {
  if (!value.is(Kind::kNumber)) return read_numbers(value, into, 2, "one number, or two as in [2, 1]");
  read(value, into.x);
  into.y = into.x;
}

void read_color(const Value& value, glm::vec4& into) {
  const char* const example = "\"#RRGGBB\", \"#RRGGBBAA\", or three or four numbers from 0 to 1";
  glm::vec4 color(1.0f);
  const std::string hex = lowered(value.text);
  if (hex.starts_with('#') && (hex.size() == 7 || hex.size() == 9) &&
      hex.find_first_not_of("0123456789abcdef", 1) == hex.npos) {
    for (size_t at = 0; at < hex.size() / 2; at++)
      color[static_cast<int>(at)] = std::stoi(hex.substr(1 + 2 * at, 2), nullptr, 16) / 255.0f;
  } else {
    read_numbers(value, color, 3, example);
    if (color != glm::clamp(color, 0.0f, 1.0f)) refuse(value, example);
  }
  into = color;
}

int read_choice(const Value& value, const Names& names) {
  std::string plain = lowered(value.text);
  std::erase_if(plain, [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
  for (size_t at = 0; at < names.size(); at++)
    if (lowered(names[at]) == plain) return static_cast<int>(at);
  throw Mistake("is " + inline_toml(value) + hint(value.text, names, "write one of " + listed(names)));
}

Value written_position(const glm::vec3& position) { return written(position, position.z != 0 ? 3 : 2); }
Value written_scale(const glm::vec3& scale) { return written(scale, scale.z != 1 ? 3 : 2); }

Value written_rotation(const glm::vec3& rotation) {
  return rotation.x == 0 && rotation.y == 0 ? Value::of(rotation.z) : written(rotation);
}

Value written_choice(const Names& names, int index) {
  return static_cast<size_t>(index) < names.size() ? Value::of(names[index]) : Value::of(index);
}

}  // namespace modu_runtime::field_values
