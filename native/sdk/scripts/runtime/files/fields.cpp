#include "fields.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "text.hpp"

namespace modu_runtime {

namespace {

using Kind = Value::Kind;
using Names = std::vector<std::string>;

template <class... Types>
constexpr unsigned shown(Types... types) {
  return ((1u << static_cast<int>(types)) | ...);
}

constexpr unsigned kAll = ~0u, kNone = 0, kText = shown(UIElementType::Text);
constexpr unsigned kButton = shown(UIElementType::Button), kSlider = shown(UIElementType::Slider);
constexpr unsigned kImage = shown(UIElementType::Image, UIElementType::Sprite2D);
constexpr unsigned kLabelled = kText | kButton | kSlider, kDrawn = kLabelled | kImage;

const Names kTypes = {"Sprite2D", "Canvas", "UIImage", "UISlider", "UIButton", "UIText", "Empty"};
const Names kEasings = {"Linear", "SmoothStep", "EaseIn", "EaseOut", "EaseInOut", "Step"};
const Names kEffects = {"Wave", "Shake", "Bounce", "Rotate", "Fade"};

[[noreturn]] void refuse(const Value& value, const std::string& wanted) {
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

// The numbers that are left out stay as they are.
template <int kLength>
void read_numbers(const Value& value, glm::vec<kLength, float>& into, size_t least, const char* example) {
  if (!value.is_array_of(Kind::kNumber) || value.items.size() < least || value.items.size() > kLength)
    refuse(value, example);
  for (size_t at = 0; at < value.items.size(); at++) read(value.items[at], into[static_cast<int>(at)]);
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

// "top-left" and "top_left" serve for TopLeft.
int read_choice(const Value& value, const Names& names) {
  std::string plain = lowered(value.text);
  std::erase_if(plain, [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
  for (size_t at = 0; at < names.size(); at++)
    if (lowered(names[at]) == plain) return static_cast<int>(at);
  throw Mistake("is " + inline_toml(value) + hint(value.text, names, "write one of " + listed(names)));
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

Value written_position(const glm::vec3& position) { return written(position, position.z != 0 ? 3 : 2); }
Value written_scale(const glm::vec3& scale) { return written(scale, scale.z != 1 ? 3 : 2); }

Value written_rotation(const glm::vec3& rotation) {
  return rotation.x == 0 && rotation.y == 0 ? Value::of(rotation.z) : written(rotation);
}

// A script may have stored any number in an enum.
Value written_choice(const Names& names, int index) {
  return static_cast<size_t>(index) < names.size() ? Value::of(names[index]) : Value::of(index);
}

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

void set_type(SceneObject& object, const Value& value) {
  const int type = read_choice(value, kTypes) + static_cast<int>(ObjectType::Sprite2D);
  object.type = static_cast<ObjectType>(type);
  const SceneObject model("", object.type, 0);
  object.hasUI = model.hasUI;
  object.ui.type = model.ui.type;
}

Field sheet_side(const char* key, int UIElementComponent::*side) {
  return {"",
          key,
          kImage,
          [=](const SceneObject& object) { return Value::of(object.ui.*side); },
          [=](SceneObject& object, const Value& value) {
            object.ui.*side = read_integer(value, 1, 256);
            object.ui.spriteSheetEnabled = object.ui.spriteSheetColumns * object.ui.spriteSheetRows > 1;
          },
          Field::Widget::kInteger};
}

template <class Enum>
Field choice(const char* key, unsigned shown_for, Enum UIElementComponent::*member, Names names) {
  return {
      "",
      key,
      shown_for,
      [=](const SceneObject& object) { return written_choice(names, static_cast<int>(object.ui.*member)); },
      [=](SceneObject& object, const Value& value) {
        object.ui.*member = static_cast<Enum>(read_choice(value, names));
      },
      Field::Widget::kPlain,
      names};
}

#define GET(expression) [](const SceneObject& object) { return expression; }
#define SET(statement) [](SceneObject& object, const Value& value) { statement; }
#define MEMBER(member) GET(written(object.member)), SET(read(value, object.member))

// In the order in which they are read: `clip` needs `clips`.
std::vector<Field> make_fields() {
  constexpr auto kPlain = Field::Widget::kPlain, kInteger = Field::Widget::kInteger,
                 kColor = Field::Widget::kColor, kToml = Field::Widget::kToml;
  using UI = UIElementComponent;
  const Names anchors = {"Center", "TopLeft", "TopRight", "BottomLeft", "BottomRight",
                         "Top",    "Bottom",  "Left",     "Right"};
  return {
      {"", "name", kNone, MEMBER(name)},
      {"", "type", kAll, GET(written_choice(kTypes, int(object.type) - int(ObjectType::Sprite2D))), set_type,
       kPlain, kTypes},
      {"", "enabled", kAll, MEMBER(enabled)},
      {"", "tag", kAll, MEMBER(tag)},
      {"", "layer", kAll, GET(written(object.layer)), SET(object.layer = read_integer(value, 0, 31)),
       kInteger},
      choice("anchor", kAll, &UI::anchor, anchors),
      {"", "position", kAll, GET(written_position(object.position)),
       SET(read_position(value, object.position); object.ui.position = object.position)},
      {"", "rotation", kAll, GET(written_rotation(object.rotation)),
       SET(read_rotation(value, object.rotation))},
      {"", "scale", kAll, GET(written_scale(object.scale)), SET(read_scale(value, object.scale))},
      {"", "size", kDrawn | shown(UIElementType::Canvas), MEMBER(ui.size)},
      {"", "color", kDrawn, GET(written(object.ui.color)), SET(read_color(value, object.ui.color)), kColor},
      {"", "label", kLabelled, MEMBER(ui.label)},
      {"", "text_scale", kLabelled, MEMBER(ui.textScale)},
      {"", "outline", kLabelled, MEMBER(ui.textOutline)},
      {"", "wrap", kText, MEMBER(ui.textAutoWrap)},
      choice("align", kText, &UI::textHAlign, {"Left", "Center", "Right"}),
      choice("vertical_align", kText, &UI::textVAlign, {"Top", "Middle", "Bottom"}),
      {"", "effects", kText, get_effects, set_effects, kToml},
      {"", "effect_speed", kText, MEMBER(ui.textEffectSpeed)},
      {"", "effect_intensity", kText, MEMBER(ui.textEffectIntensity)},
      {"", "interactable", kButton | kSlider, MEMBER(ui.interactable)},
      {"", "style_preset", kButton | kSlider, MEMBER(ui.stylePreset)},
      choice("button_style", kButton, &UI::buttonStyle, {"ImGui", "Outline"}),
      choice("slider_style", kSlider, &UI::sliderStyle, {"ImGui", "Fill", "Circle"}),
      {"", "min", kSlider, MEMBER(ui.sliderMin)},
      {"", "max", kSlider, MEMBER(ui.sliderMax)},
      {"", "value", kSlider, MEMBER(ui.sliderValue)},
      {"", "image", kImage, MEMBER(albedoTexturePath)},
      sheet_side("columns", &UI::spriteSheetColumns),
      sheet_side("rows", &UI::spriteSheetRows),
      {"", "clips", kImage, get_clips, set_clips, kToml},
      {"", "clip", kImage, GET(written(object.ui.spriteSheetFrame)), set_clip, kInteger},
      {"", "clip_fps", kImage, MEMBER(ui.spriteSheetFps)},
      {"", "clip_loop", kImage, MEMBER(ui.spriteSheetLoop)},
      {"rigidbody2d", "enabled", kAll, MEMBER(rigidbody2D.enabled)},
      {"rigidbody2d", "velocity", kAll, MEMBER(rigidbody2D.velocity)},
      {"rigidbody2d", "gravity", kAll, MEMBER(rigidbody2D.useGravity)},
      {"rigidbody2d", "gravity_scale", kAll, MEMBER(rigidbody2D.gravityScale)},
      {"rigidbody2d", "damping", kAll, MEMBER(rigidbody2D.linearDamping)},
      {"audio", "enabled", kAll, MEMBER(audioSource.enabled)},
      {"audio", "clip", kAll, MEMBER(audioSource.clipPath)},
      {"audio", "volume", kAll, MEMBER(audioSource.volume)},
      {"audio", "loop", kAll, MEMBER(audioSource.loop)},
      {"audio", "play_on_start", kAll, MEMBER(audioSource.playOnStart)},
      {"animation", "enabled", kAll, MEMBER(animation.enabled)},
      {"animation", "length", kAll, MEMBER(animation.clipLength)},
      {"animation", "speed", kAll, MEMBER(animation.playSpeed)},
      {"animation", "loop", kAll, MEMBER(animation.loop)},
      {"animation", "play_on_start", kAll, MEMBER(animation.playOnAwake)},
      {"animation", "keyframes", kAll, GET(written_keyframes(object.animation.keyframes)),
       SET(object.animation.keyframes = read_keyframes(value)), kToml},
      {"animation", "clips", kAll, get_animation_clips, set_animation_clips, kToml},
  };
}

#undef GET
#undef SET
#undef MEMBER

}  // namespace

bool Field::is_shown_for(const SceneObject& object) const { return shown_for & shown(object.ui.type); }

const std::vector<Field>& fields() {
  static const std::vector<Field> all = make_fields();
  return all;
}

const Field* find_field(std::string_view component, std::string_view key) {
  for (const Field& field : fields())
    if (field.key == key && field.component == component) return &field;
  return nullptr;
}

}  // namespace modu_runtime
