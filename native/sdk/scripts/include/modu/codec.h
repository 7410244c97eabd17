// A field's value as a setting. Every value is a flat run of items: a vec3 is three, and a record is one.
#pragma once

#include <limits>

#include "enums.h"
#include "shapes.h"

namespace ModuCPP::detail {

using Items = std::vector<std::string>;
using Kind = ScriptSetting::Kind;

// A backslash keeps the separator, or itself, in an item.
std::string Join(const Items& items, char separator);
Items Split(const std::string& text, char separator);

std::string NumberText(float number);
std::string NumberText(double number);
std::string EnumText(const Enumerators& all, long long value);

// Each function takes an item, and gives whether there was one that fits.
struct Reader {
  bool IsAtEnd() const { return next == items.size(); }
  bool Text(std::string& value);
  bool Bool(bool& value);
  bool Number(double& value, double least, double most, bool isWhole);
  bool Enum(long long& value, const Enumerators& all);

  Items items;
  size_t next = 0;
};

template <class T>
constexpr Kind KindOf() {
  if constexpr (std::is_same_v<T, bool>)
    return Kind::Bool;
  else if constexpr (kIsNumber<T>)
    return Kind::Number;
  else if constexpr (kIsVector<T> || kIsList<T> || kIsArray<T>)
    return KindOf<ItemOf<T>>() == Kind::Text || KindOf<ItemOf<T>>() == Kind::List ? Kind::List
                                                                                  : Kind::Numbers;
  else
    return std::is_same_v<T, ObjectList> ? Kind::List : Kind::Text;
}

template <class T>
void Write(T& value, Items& items) {
  if constexpr (std::is_floating_point_v<T>) {
    items.push_back(NumberText(value));
  } else if constexpr (std::is_integral_v<T>) {
    items.push_back(std::to_string(value));
  } else if constexpr (std::is_enum_v<T>) {
    items.push_back(EnumText(EnumeratorsOf<T>(), static_cast<long long>(value)));
  } else if constexpr (std::is_same_v<T, std::string>) {
    items.push_back(value);
  } else if constexpr (std::is_same_v<T, ObjectHandle>) {
    items.push_back(value.name);
  } else if constexpr (std::is_same_v<T, ObjectList>) {
    Write(value.names, items);
  } else if constexpr (kIsVector<T>) {
    for (int index = 0; index < T::length(); index++) Write(value[index], items);
  } else if constexpr (kIsList<T> || kIsArray<T>) {
    static_assert(!kIsList<ItemOf<T>>, "a public field cannot hold lists within a list; make it private");
    for (auto& item : value) Write(item, items);
  } else if constexpr (kIsRecord<T>) {
    Items parts;
    const auto add = [&](auto& member) {
      Items own;
      Write(member, own);
      parts.push_back(kIsList<std::remove_reference_t<decltype(member)>> ? Join(own, ';') : own[0]);
    };
    std::apply([&](auto&... members) { (add(members), ...); }, MembersOf(value));
    items.push_back(Join(parts, '|'));
  } else {
    static_assert(kNever<T>,
                  "a public field is saved, so it must be a number, bool, vec2, vec3, vec4, string, enum, "
                  "SceneObj*, a Story type, or a List or array of those; make this one private");
  }
}

// After a failure, the value may be half read.
template <class T>
bool Read(T& value, Reader& reader) {
  if constexpr (std::is_same_v<T, bool>) {
    return reader.Bool(value);
  } else if constexpr (kIsNumber<T>) {
    using Limits = std::numeric_limits<T>;
    double number = 0;
    if (!reader.Number(number, double(Limits::lowest()), double(Limits::max()), Limits::is_integer))
      return false;
    value = static_cast<T>(number);
  } else if constexpr (std::is_enum_v<T>) {
    long long number = 0;
    if (!reader.Enum(number, EnumeratorsOf<T>())) return false;
    value = static_cast<T>(number);
  } else if constexpr (std::is_same_v<T, std::string>) {
    return reader.Text(value);
  } else if constexpr (std::is_same_v<T, ObjectHandle>) {
    return reader.Text(value.name);
  } else if constexpr (std::is_same_v<T, ObjectList>) {
    return Read(value.names, reader);
  } else if constexpr (kIsVector<T>) {
    for (int index = 0; index < T::length(); index++)
      if (!Read(value[index], reader)) return false;
  } else if constexpr (kIsArray<T>) {
    for (auto& item : value)
      if (!Read(item, reader)) return false;
  } else if constexpr (kIsList<T>) {
    for (value.clear(); !reader.IsAtEnd();)
      if (!Read(value.emplace_back(), reader)) return false;
  } else if constexpr (kIsRecord<T>) {
    std::string text;
    if (!reader.Text(text)) return false;
    // The last members may be left out, and a number may be left empty.
    Reader parts{Split(text, '|')};
    const auto take = [&](auto& member) {
      using Member = std::remove_reference_t<decltype(member)>;
      if (!parts.Text(text) || (text.empty() && !std::is_same_v<Member, std::string>)) return true;
      Reader own{kIsList<Member> ? Split(text, ';') : Items{text}};
      return Read(member, own);
    };
    value = T();
    return std::apply([&](auto&... members) { return (take(members) && ...); }, MembersOf(value)) &&
           parts.IsAtEnd();
  }
  return true;
}

struct Codec {
  Kind kind;
  void (*write)(void* value, Items& items);
  bool (*read)(void* value, Reader& reader);
  // Null for what is no enum.
  const Enumerators& (*enumerators)();
};

template <class T>
Codec CodecOf() {
  Codec codec{KindOf<T>(), [](void* value, Items& items) { Write(*static_cast<T*>(value), items); },
              [](void* value, Reader& reader) { return Read(*static_cast<T*>(value), reader); }, nullptr};
  if constexpr (std::is_enum_v<T>) codec.enumerators = &EnumeratorsOf<T>;
  return codec;
}

}  // namespace ModuCPP::detail
