// Where objects are, and the pointer. hud_items.cpp draws them.
#include "hud.hpp"

#include "../files/text.hpp"

namespace modu_runtime {

namespace {

constexpr glm::vec2 kButtonSize{160, 40}, kBarSize{200, 24}, kDialSize{64, 64}, kPanelSize{100, 100};

glm::vec2 point_of(UIAnchor anchor) {
  constexpr glm::vec2 kPoints[] = {{0.5f, 0.5f}, {0, 0},    {1, 0},    {0, 1},   {1, 1},
                                   {0.5f, 0},    {0.5f, 1}, {0, 0.5f}, {1, 0.5f}};
  return kPoints[static_cast<size_t>(anchor) % std::size(kPoints)];
}

ImGuiStyle default_style() {
  ImGuiStyle style;
  style.FrameRounding = style.GrabRounding = 4;
  // ImGui's own are half clear, which a busy picture shows through.
  style.Colors[ImGuiCol_Button] = {0.16f, 0.33f, 0.58f, 0.95f};
  style.Colors[ImGuiCol_FrameBg] = {0.08f, 0.12f, 0.20f, 0.90f};
  style.Colors[ImGuiCol_FrameBgHovered] = style.Colors[ImGuiCol_FrameBgActive] = {0.12f, 0.20f, 0.33f, 0.95f};
  return style;
}

void drag(UIElementComponent& slider, const JackinHudPointer& pointer) {
  const double turn = std::atan2(pointer.x - 0.5, 0.5 - pointer.y) / glm::two_pi<double>();
  const double fraction = slider.sliderStyle == UISliderStyle::Circle ? turn - std::floor(turn) : pointer.x;
  const double range = double{slider.sliderMax} - slider.sliderMin;
  if (range == 0) return;
  // Finer than any pixel, and without a float's stray digits.
  const double step = std::pow(10, std::floor(std::log10(std::abs(range))) - 5);
  const float value = static_cast<float>(std::round((slider.sliderMin + fraction * range) / step) * step);
  const auto [least, most] = std::minmax(slider.sliderMin, slider.sliderMax);
  slider.sliderValue = std::clamp(value, least, most);
}

Image read_image(const std::string& path) {
  const std::optional<std::string> head = read_file(path, 24);
  if (!head) throw Mistake("is missing; give its path from the mod's folder");
  if (head->size() < 24 || !head->starts_with("\x89PNG")) throw Mistake("is no PNG file; save it as one");
  const auto number = [&](size_t at) {
    uint32_t value = 0;
    for (const char byte : head->substr(at, 4)) value = value << 8 | static_cast<uint8_t>(byte);
    return value;
  };
  return {path, {number(16), number(20)}};
}

}  // namespace

Hud::Hud(Engine& engine) : engine_(engine) { engine.style_presets["Default"] = default_style(); }

void Hud::read_pointer() {
  if (Object* const released = engine_.scene.find(pressed_)) released->ui.buttonPressed = false;
  pressed_ = -1;
  if (engine_.hud->pointer(&pointer_) != 0) pointer_ = {};
  const auto control = [&](uint32_t id, UIElementType type) {
    Object* const object = engine_.scene.find(static_cast<int>(id));
    return object && object->ui.type == type && object->ui.interactable && IsObjectEnabledInHierarchy(*object)
               ? object
               : nullptr;
  };
  if (Object* const button = control(pointer_.clicked, UIElementType::Button)) {
    button->ui.buttonPressed = true;
    pressed_ = button->id;
  }
  if (Object* const slider = control(pointer_.held ? pointer_.held : pointer_.clicked, UIElementType::Slider))
    drag(slider->ui, pointer_);
}

const Image* Hud::image_of(Object& object) {
  const std::string& name = object.albedoTexturePath;
  if (name.empty()) return nullptr;
  if (name == object.image_name) return object.image;
  const auto [image, is_new] = images_.try_emplace(object.image_name = name);
  try {
    if (is_new) image->second = read_image(locate(engine_.folder, name));
  } catch (const Mistake& mistake) {
    engine_.report(Level::kError,
                   "the image " + in_quotes(name) + " of " + in_quotes(object.name) + " " + mistake.what());
  }
  return object.image = &image->second;
}

const ImGuiStyle& Hud::style_of(const Object& object) {
  const auto preset = engine_.style_presets.find(object.ui.stylePreset);
  if (preset != engine_.style_presets.end()) return preset->second;
  if (!engine_.frames_of_editing)
    engine_.report(Level::kWarning, "no script has registered the style preset " +
                                        in_quotes(object.ui.stylePreset) +
                                        "; call RegisterUIStylePreset in Begin");
  return engine_.style_presets.at("Default");
}

glm::vec2 Hud::size_of(Object& object) {
  const UIElementComponent& ui = object.ui;
  glm::vec2 usual(0.0f);
  if (ui.type == UIElementType::Button) usual = kButtonSize;
  if (ui.type == UIElementType::Slider)
    usual = ui.sliderStyle == UISliderStyle::Circle ? kDialSize : kBarSize;
  if (ui.type == UIElementType::Image || ui.type == UIElementType::Sprite2D) {
    const Image* const image = image_of(object);
    const glm::vec4 source = image ? source_of(ui, *image) : glm::vec4(0, 0, kPanelSize);
    usual = {source.z, source.w};
  }
  return {ui.size.x > 0 ? ui.size.x : usual.x, ui.size.y > 0 ? ui.size.y : usual.y};
}

void Hud::place(Object& object) {
  static const Placement kWindow{.is_window = true};
  const Placement& parent = object.parent ? object.parent->placement : kWindow;
  Placement& place = object.placement;
  place.pivot = point_of(object.ui.anchor);
  place.anchor = parent.is_window ? place.pivot : parent.anchor;
  place.at = parent.point(place.pivot, object.ui.position * glm::vec2(1, engine_.scene.is_y_up ? -1 : 1));
  place.size = size_of(object);
  place.scale = parent.scale * glm::vec2(object.scale);
  place.degrees = parent.degrees + object.rotation.z + object.ui.rotation;
  place.is_window =
      parent.is_window && object.ui.type == UIElementType::Canvas && place.size == glm::vec2(0.0f);
  if (object.hasUI) shown_.push_back(&object);
}

void Hud::show() {
  const auto is_lower = [](const Object* a, const Object* b) { return a->layer < b->layer; };
  if (!std::is_sorted(shown_.begin(), shown_.end(), is_lower))
    std::stable_sort(shown_.begin(), shown_.end(), is_lower);
  items_.clear();
  for (Object* const object : shown_) {
    const UIElementType type = object->ui.type;
    if (type == UIElementType::Text) draw_text(*object);
    if (type == UIElementType::Button) draw_button(*object);
    if (type == UIElementType::Slider) draw_slider(*object);
    if (type == UIElementType::Image || type == UIElementType::Sprite2D) draw_image(*object);
  }
  shown_.clear();
  if (items_.size() > JACKIN_HUD_MOST_ITEMS) {
    items_.resize(JACKIN_HUD_MOST_ITEMS);
    engine_.report(Level::kWarning,
                   "the scene has more than the HUD can draw, and the last objects are left out");
  }
  if (is_showing_ || !items_.empty()) engine_.hud->show(items_.data(), static_cast<uint32_t>(items_.size()));
  is_showing_ = !items_.empty();
}

}  // namespace modu_runtime
