// How each type of object looks.
#include "hud.hpp"

namespace modu_runtime {

namespace {

constexpr float kTextHeight = 24, kLabelHeight = 20, kOutlineWidth = 2;
constexpr glm::vec2 kMiddle{0.5f};

enum Effect { kWave = 1, kShake = 2, kBounce = 4, kRotate = 8, kFade = 16 };

uint32_t packed(const glm::vec4& color) {
  uint32_t rgba = 0;
  for (int at = 0; at < 4; at++)
    rgba = rgba << 8 | static_cast<uint32_t>((color[at] > 0 ? std::min(color[at], 1.0f) : 0) * 255 + 0.5f);
  return rgba;
}

glm::vec4 color_in(const ImGuiStyle& style, ImGuiCol which) {
  const ImVec4& color = style.Colors[which];
  return {color.x, color.y, color.z, color.w * style.Alpha};
}

float thinnest(const Placement& place) { return std::min(std::abs(place.scale.x), std::abs(place.scale.y)); }

glm::vec4 only_alpha(const glm::vec4& color) { return {1, 1, 1, color.a}; }

}  // namespace

glm::vec4 source_of(const UIElementComponent& ui, const Image& image) {
  const int count = clip_count(ui);
  if (count == 0) return {0, 0, image.size};
  const int clip = std::clamp(ui.spriteSheetFrame, 0, count - 1);
  if (ui.spriteCustomFramesEnabled && !ui.spriteCustomFrames.empty()) return ui.spriteCustomFrames[clip];
  const glm::ivec2 grid(std::max(ui.spriteSheetColumns, 1), std::max(ui.spriteSheetRows, 1));
  const glm::vec2 cell = image.size / glm::vec2(grid);
  return {cell * glm::vec2(clip % grid.x, clip / grid.x), cell};
}

// An item that covers the object's rectangle.
JackinHudItem& Hud::add(const Object& object, JackinHudKind kind, const glm::vec4& color) {
  const Placement& place = object.placement;
  JackinHudItem& item = items_.emplace_back();
  item.kind = kind;
  item.colour = packed(color);
  item.anchor_x = place.anchor.x;
  item.anchor_y = place.anchor.y;
  item.x = place.at.x;
  item.y = place.at.y;
  item.width = place.size.x * std::abs(place.scale.x);
  item.height = place.size.y * std::abs(place.scale.y);
  item.pivot_x = place.scale.x < 0 ? 1 - place.pivot.x : place.pivot.x;
  item.pivot_y = place.scale.y < 0 ? 1 - place.pivot.y : place.pivot.y;
  item.rotation = place.degrees;
  return item;
}

// A rectangle between two fractions of the object's width.
JackinHudItem& Hud::add_part(const Object& object, const glm::vec4& color, float from, float to) {
  JackinHudItem& item = add(object, JACKIN_HUD_RECT, color);
  const glm::vec2 at = object.placement.point({from, object.placement.pivot.y});
  item.x = at.x;
  item.y = at.y;
  item.pivot_x = object.placement.scale.x < 0;
  item.width *= to - from;
  return item;
}

JackinHudItem& Hud::add_label(const Object& object, const glm::vec4& color, glm::vec2 alignment,
                              float height) {
  JackinHudItem& item = add(object, JACKIN_HUD_TEXT, color);
  const glm::vec2 at = object.placement.point(alignment);
  item.text = object.ui.label.c_str();
  item.x = at.x;
  item.y = at.y;
  item.pivot_x = alignment.x;
  item.pivot_y = alignment.y;
  item.width = 0;
  // At 0 the HUD would take its default.
  item.height = std::max(height * object.ui.textScale * std::abs(object.placement.scale.y), 0.01f);
  item.line = object.ui.textOutline;
  return item;
}

void Hud::draw_text(const Object& object) {
  const UIElementComponent& ui = object.ui;
  if (ui.label.empty()) return;
  const Placement& place = object.placement;
  glm::vec2 alignment(static_cast<int>(ui.textHAlign) / 2.0f, static_cast<int>(ui.textVAlign) / 2.0f);
  // Without a box to align in, it hangs from its anchor as other objects do.
  for (int side = 0; side < 2; side++)
    if (place.size[side] == 0 && alignment[side] == 0) alignment[side] = place.pivot[side];
  const int effects = ui.textEffectFlags;
  const float phase =
      effects ? static_cast<float>(std::fmod(engine_.time * ui.textEffectSpeed, 1000) * glm::two_pi<double>())
              : 0;
  const float strength = ui.textEffectIntensity;
  glm::vec4 color = ui.color;
  if (effects & kFade) color.a *= 1 - std::min(strength, 1.0f) * (0.4f - 0.4f * std::cos(phase));
  JackinHudItem& item = add_label(object, color, alignment, kTextHeight);
  if (ui.textAutoWrap) item.width = place.size.x * std::abs(place.scale.x);
  if (effects & kWave) item.y += 3 * strength * std::sin(phase);
  if (effects & kBounce) item.y -= 6 * strength * std::abs(std::sin(phase));
  if (effects & kRotate) item.rotation += 5 * strength * std::sin(phase);
  if (effects & kShake) {
    item.x += 1.5f * strength * std::sin(phase * 13);
    item.y += 1.5f * strength * std::sin(phase * 17);
  }
}

void Hud::draw_image(Object& object) {
  const Image* const image = image_of(object);
  if (image && image->path.empty()) return;
  JackinHudItem& item = add(object, image ? JACKIN_HUD_IMAGE : JACKIN_HUD_RECT, object.ui.color);
  if (item.width == 0 || item.height == 0) return items_.pop_back();
  if (!image) return;
  const glm::vec4 source = source_of(object.ui, *image);
  const glm::bvec2 is_mirrored = glm::lessThan(object.placement.scale, glm::vec2(0.0f));
  item.text = image->path.c_str();
  item.source_x = is_mirrored.x ? source.x + source.z : source.x;
  item.source_y = is_mirrored.y ? source.y + source.w : source.y;
  item.source_width = is_mirrored.x ? -source.z : source.z;
  item.source_height = is_mirrored.y ? -source.w : source.w;
}

void Hud::draw_button(const Object& object) {
  const UIElementComponent& ui = object.ui;
  const ImGuiStyle& style = style_of(object);
  const uint32_t id = object.id;
  const bool is_outline = ui.buttonStyle == UIButtonStyle::Outline;
  const ImGuiCol state = pointer_.held == id      ? ImGuiCol_ButtonActive
                         : pointer_.hovered == id ? ImGuiCol_ButtonHovered
                                                  : ImGuiCol_Button;
  const glm::vec4 tint = ui.color * glm::vec4(1, 1, 1, ui.interactable ? 1 : style.DisabledAlpha);
  const float rounding = style.FrameRounding * thinnest(object.placement);
  if (!is_outline || state != ImGuiCol_Button)
    add(object, JACKIN_HUD_RECT, color_in(style, state) * tint).shape = rounding;
  if (is_outline || style.FrameBorderSize > 0) {
    JackinHudItem& border =
        add(object, JACKIN_HUD_RECT, is_outline ? tint : color_in(style, ImGuiCol_Border) * only_alpha(tint));
    border.shape = rounding;
    border.line = is_outline ? kOutlineWidth : style.FrameBorderSize;
  }
  if (ui.interactable) items_.back().control = id;
  if (!ui.label.empty())
    add_label(object, color_in(style, ImGuiCol_Text) * only_alpha(tint), kMiddle, kLabelHeight);
}

void Hud::draw_slider(const Object& object) {
  const UIElementComponent& ui = object.ui;
  const ImGuiStyle& style = style_of(object);
  const uint32_t id = object.id;
  const float exact = (ui.sliderValue - ui.sliderMin) / (ui.sliderMax - ui.sliderMin),
              fraction = exact > 0 ? std::min(exact, 1.0f) : 0;
  const bool is_held = pointer_.held == id, is_dial = ui.sliderStyle == UISliderStyle::Circle;
  const ImGuiCol state = is_held                  ? ImGuiCol_FrameBgActive
                         : pointer_.hovered == id ? ImGuiCol_FrameBgHovered
                                                  : ImGuiCol_FrameBg;
  const glm::vec4 grab = color_in(style, is_held ? ImGuiCol_SliderGrabActive : ImGuiCol_SliderGrab);
  // A meter that has a colour of its own shows just that.
  const glm::vec4 fill = glm::vec3(ui.color) == glm::vec3(1.0f) ? grab * ui.color : ui.color;
  const float thin = thinnest(object.placement);

  JackinHudItem& track = add(object, is_dial ? JACKIN_HUD_ELLIPSE : JACKIN_HUD_RECT,
                             color_in(style, state) * only_alpha(ui.color));
  track.control = ui.interactable ? id : 0;
  if (is_dial) {
    const float line = track.line = std::max(std::min(track.width, track.height) / 8, 1.0f);
    JackinHudItem& arc = add(object, JACKIN_HUD_ELLIPSE, fill);
    arc.line = line;
    arc.shape = 1 - fraction;
  } else if (track.shape = style.FrameRounding * thin; ui.sliderStyle == UISliderStyle::Fill) {
    if (fraction > 0) add_part(object, fill, 0, fraction).shape = style.FrameRounding * thin;
  } else {
    const float width = std::min(std::max(style.GrabMinSize, 12.0f) / object.placement.size.x, 1.0f),
                from = fraction * (1 - width);
    add_part(object, fill, from, from + width).shape = style.GrabRounding * thin;
  }
  if (!ui.label.empty())
    add_label(object, color_in(style, ImGuiCol_Text) * only_alpha(ui.color), kMiddle, kLabelHeight);
}

}  // namespace modu_runtime
