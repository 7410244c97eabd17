// An object's keys in scene.toml. The reader, the inspector and the tests' view of an object all go by them.
#pragma once

#include <SceneObject.h>

#include <functional>

#include "value.hpp"

namespace modu_runtime {

struct Field {
  enum class Widget { kPlain, kInteger, kColor, kToml };

  // The table that holds the key, or "".
  std::string component;
  std::string key;
  // A bit for each UIElementType whose inspector shows it.
  unsigned shown_for;
  std::function<Value(const SceneObject&)> get;
  // Throws a Mistake that continues a sentence about the key.
  std::function<void(SceneObject&, const Value&)> set;
  Widget widget = Widget::kPlain;
  std::vector<std::string> choices = {};

  bool is_shown_for(const SceneObject& object) const;
};

struct Component {
  const char* key;
  const char* title;
  bool SceneObject::*present;
};

inline constexpr Component kComponents[] = {
    {"rigidbody2d", "Rigidbody2D", &SceneObject::hasRigidbody2D},
    {"audio", "Audio source", &SceneObject::hasAudioSource},
    {"animation", "Animation", &SceneObject::hasAnimation},
};

const std::vector<Field>& fields();
const Field* find_field(std::string_view component, std::string_view key);

ScriptSetting setting_from(const std::string& key, const Value& value);
// As its kind says, or as text if the value is not of that kind.
Value value_of(const ScriptSetting& setting);

}  // namespace modu_runtime
