#include "fields.hpp"

#include "field_lists.hpp"
#include "field_values.hpp"

namespace modu_runtime {

namespace {

using namespace field_values;

template <class... Types>
constexpr unsigned shown(Types... types) {
  return ((1u << static_cast<int>(types)) | ...);
}

constexpr unsigned kAll = ~0u, kNone = 0, kText = shown(UIElementType::Text);
constexpr unsigned kButton = shown(UIElementType::Button), kSlider = shown(UIElementType::Slider);
constexpr unsigned kImage = shown(UIElementType::Image, UIElementType::Sprite2D);
constexpr unsigned kLabelled = kText | kButton | kSlider, kDrawn = kLabelled | kImage;

const Names kTypes = {"Sprite2D", "Canvas", "UIImage", "UISlider", "UIButton", "UIText", "Empty"};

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
