#include "field_lists.hpp"

#include <algorithm>

#include "text.hpp"

namespace modu_runtime::field_values {

namespace {

const Names kEasings = {"Linear", "SmoothStep", "EaseIn", "EaseOut", "EaseInOut", "Step"};
const Names kEffects = {"Wave", "Shake", "Bounce", "Rotate", "Fade"};

// Runs `read_key` on each key of each table of a list.
template <class Entry, class Read>
std::vector<Entry> read_entries(const Value& list, const Names& keys, const char* example, Read read_key) {
  if (!list.is_array_of(Kind::kTable)) refuse(list, example);
  std::vector<Entry> entries(list.items.size());
  for (size_t at = 0; at < entries.size(); at++) {
    for (const Value& item : list.items[at].items) {
      const std::string start = "has " + in_quotes(item.key) + " in entry " + std::to_string(at + 1);
      if (std::find(keys.begin(), keys.end(), item.key) == keys.end())
        throw Mistake(start + ", which is unknown" + hint(item.key, keys, "use " + listed(keys)));
      try {
        read_key(entries[at], item);
      } catch (const Mistake& mistake) {
        throw Mistake(start + ", which " + mistake.what());
      }
    }
  }
  return entries;
}

}  // namespace

void set_clips(SceneObject& object, const Value& list) {
  struct Clip {
    std::string name;
    glm::vec4 rect{0.0f};
  };
  const auto clips = read_entries<Clip>(list, {"name", "rect"},
                                        "a list such as [{ name = \"idle\", rect = [0, 0, 16, 16] }]",
                                        [](Clip& clip, const Value& item) {
                                          if (item.key == "name") return read(item, clip.name);
                                          read_numbers(item, clip.rect, 4, "[x, y, width, height]");
                                        });
  UIElementComponent& ui = object.ui;
  ui.spriteCustomFramesEnabled = !clips.empty();
  ui.spriteCustomFrames.clear();
  ui.spriteCustomFrameNames.clear();
  for (const Clip& clip : clips) {
    ui.spriteCustomFrames.emplace_back(clip.rect);
    ui.spriteCustomFrameNames.push_back(clip.name);
  }
}

Value get_clips(const SceneObject& object) {
  const UIElementComponent& ui = object.ui;
  Value list = Value::array();
  for (size_t at = 0; at < ui.spriteCustomFrames.size(); at++) {
    Value& clip = list.items.emplace_back();
    if (at < ui.spriteCustomFrameNames.size()) clip.set("name", Value::of(ui.spriteCustomFrameNames[at]));
    clip.set("rect", written(ui.spriteCustomFrames[at]));
  }
  return list;
}

void set_clip(SceneObject& object, const Value& value) {
  const Names& names = object.ui.spriteCustomFrameNames;
  const bool is_named = value.is(Kind::kText) && !names.empty();
  const auto exact = std::find(names.begin(), names.end(), value.text);
  if (is_named && exact == names.end())
    throw Mistake("is " + inline_toml(value) + hint(value.text, names, "write one of " + listed(names)));
  object.ui.spriteSheetFrame =
      is_named ? static_cast<int>(exact - names.begin()) : read_integer(value, 0, 65535);
}

std::vector<AnimationKeyframe> read_keyframes(const Value& list) {
  struct Key : AnimationKeyframe {
    Key() { channels = 0; }
  };
  const auto keys = read_entries<Key>(
      list, {"time", "position", "rotation", "scale", "color", "ease"},
      "a list such as [{ time = 0, position = [0, 0] }]", [](Key& key, const Value& item) {
        if (item.key == "time") read(item, key.time);
        if (item.key == "position") read_position(item, key.position), key.channels |= Key::Position;
        if (item.key == "rotation") read_rotation(item, key.rotation), key.channels |= Key::Rotation;
        if (item.key == "scale") read_scale(item, key.scale), key.channels |= Key::Scale;
        if (item.key == "color") read_color(item, key.color), key.channels |= Key::Color;
        if (item.key == "ease")
          key.interpolation = static_cast<AnimationInterpolation>(read_choice(item, kEasings));
      });
  return {keys.begin(), keys.end()};
}

Value written_keyframes(const std::vector<AnimationKeyframe>& keyframes) {
  Value list = Value::array();
  for (const AnimationKeyframe& key : keyframes) {
    Value& entry = list.items.emplace_back();
    entry.set("time", Value::of(key.time));
    if (key.channels & key.Position) entry.set("position", written_position(key.position));
    if (key.channels & key.Rotation) entry.set("rotation", written_rotation(key.rotation));
    if (key.channels & key.Scale) entry.set("scale", written_scale(key.scale));
    if (key.channels & key.Color) entry.set("color", written(key.color));
    if (key.interpolation != AnimationInterpolation::Linear)
      entry.set("ease", written_choice(kEasings, static_cast<int>(key.interpolation)));
  }
  return list;
}

void set_animation_clips(SceneObject& object, const Value& list) {
  object.animation.clips = read_entries<AnimationClipSlot>(
      list, {"name", "keyframes"}, "a list such as [{ name = \"open\", keyframes = [] }]",
      [](AnimationClipSlot& clip, const Value& item) {
        if (item.key == "name") read(item, clip.name), clip.assetPath = clip.name;
        if (item.key == "keyframes") clip.keyframes = read_keyframes(item);
      });
}

Value get_animation_clips(const SceneObject& object) {
  Value list = Value::array();
  for (const AnimationClipSlot& clip : object.animation.clips) {
    Value& entry = list.items.emplace_back();
    entry.set("name", Value::of(clip.name));
    entry.set("keyframes", written_keyframes(clip.keyframes));
  }
  return list;
}

void set_effects(SceneObject& object, const Value& list) {
  if (!list.is(Kind::kArray)) refuse(list, "a list such as [\"Wave\"]");
  int flags = 0;
  for (const Value& item : list.items) flags |= 1 << read_choice(item, kEffects);
  object.ui.textEffectFlags = flags;
}

Value get_effects(const SceneObject& object) {
  Value list = Value::array();
  for (size_t at = 0; at < kEffects.size(); at++)
    if (object.ui.textEffectFlags >> at & 1) list.items.push_back(Value::of(kEffects[at]));
  return list;
}

}  // namespace modu_runtime::field_values
