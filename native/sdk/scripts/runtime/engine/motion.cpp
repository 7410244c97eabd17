// What moves by itself: bodies, animations and clips.
#include <algorithm>
#include <cmath>

#include "scene.hpp"

namespace modu_runtime {

namespace {

// With a metre of 100 units.
constexpr float kGravity = 981;

float eased(AnimationInterpolation easing, float t) {
  switch (easing) {
    case AnimationInterpolation::SmoothStep:
      return t * t * (3 - 2 * t);
    case AnimationInterpolation::EaseIn:
      return t * t;
    case AnimationInterpolation::EaseOut:
      return t * (2 - t);
    case AnimationInterpolation::EaseInOut:
      return t < 0.5f ? 2 * t * t : 1 - 2 * (1 - t) * (1 - t);
    case AnimationInterpolation::Step:
      return 0;
    default:
      return t;
  }
}

const std::vector<AnimationKeyframe>& playing_keyframes(const AnimationComponent& animation) {
  const size_t clip = animation.activeClipIndex;
  return clip < animation.clips.size() ? animation.clips[clip].keyframes : animation.keyframes;
}

// Between the nearest two keyframes that have the channel, in whatever order they are listed.
template <class T>
T sampled(const AnimationComponent& animation, int channel, T AnimationKeyframe::*value, const T& otherwise) {
  const float time = animation.runtimeTime;
  const AnimationKeyframe *last = nullptr, *next = nullptr;
  for (const AnimationKeyframe& key : playing_keyframes(animation)) {
    if (!(key.channels & channel)) continue;
    if (key.time <= time && (!last || key.time >= last->time)) last = &key;
    if (key.time > time && (!next || key.time < next->time)) next = &key;
  }
  if (!last || !next) return last ? last->*value : next ? next->*value : otherwise;
  return glm::mix(last->*value, next->*value,
                  eased(last->interpolation, (time - last->time) / (next->time - last->time)));
}

void advance_body(Object& object, float dt, bool is_y_up) {
  Rigidbody2DComponent& body = object.rigidbody2D;
  if (body.useGravity) body.velocity.y += (is_y_up ? -kGravity : kGravity) * body.gravityScale * dt;
  body.velocity /= 1 + std::max(body.linearDamping, 0.0f) * dt;
  object.move_to(object.position + glm::vec3(body.velocity * dt, 0));
}

void advance_animation(Object& object, float dt) {
  AnimationComponent& animation = object.animation;
  if (!object.has_woken_animation && animation.playOnAwake) animation.runtimePlaying = true;
  object.has_woken_animation = true;
  if (!animation.runtimePlaying || animation.runtimePaused) return;
  const float length = animation_length(animation),
              step = dt * animation.playSpeed * animation.runtimeDirection;
  const float time = animation.runtimeTime + step;
  if (animation.loop && length > 0) {
    animation.runtimeTime = glm::mod(time, length);
  } else {
    animation.runtimeTime = std::clamp(time, 0.0f, length);
    animation.runtimePlaying = step < 0 ? time > 0 : time < length;
  }
  apply_animation(object);
}

void advance_clips(Object& object, float dt) {
  UIElementComponent& ui = object.ui;
  const int count = clip_count(ui);
  if (count == 0) return;
  const double whole = std::floor(object.clip_time += dt * ui.spriteSheetFps),
               frame = ui.spriteSheetFrame + whole;
  object.clip_time -= static_cast<float>(whole);
  ui.spriteSheetFrame =
      static_cast<int>(ui.spriteSheetLoop ? std::fmod(frame, count) : std::min(frame, count - 1.0));
}

}  // namespace

int clip_count(const UIElementComponent& ui) {
  if (ui.spriteCustomFramesEnabled && !ui.spriteCustomFrames.empty())
    return static_cast<int>(ui.spriteCustomFrames.size());
  return ui.spriteSheetEnabled ? std::max(ui.spriteSheetColumns, 1) * std::max(ui.spriteSheetRows, 1) : 0;
}

float animation_length(const AnimationComponent& animation) {
  if (animation.clipLength > 0) return animation.clipLength;
  float length = 0;
  for (const AnimationKeyframe& key : playing_keyframes(animation)) length = std::max(length, key.time);
  return length;
}

void apply_animation(Object& object) {
  using Key = AnimationKeyframe;
  object.settle();
  object.move_to(sampled(object.animation, Key::Position, &Key::position, object.position));
  object.rotation = sampled(object.animation, Key::Rotation, &Key::rotation, object.rotation);
  object.scale = sampled(object.animation, Key::Scale, &Key::scale, object.scale);
  object.ui.color = sampled(object.animation, Key::Color, &Key::color, object.ui.color);
}

void advance(Object& object, float dt, bool is_y_up) {
  if (object.hasRigidbody2D && object.rigidbody2D.enabled) advance_body(object, dt, is_y_up);
  if (object.hasAnimation && object.animation.enabled) advance_animation(object, dt);
  if (object.hasUI && object.ui.spriteSheetFps > 0) advance_clips(object, dt);
}

}  // namespace modu_runtime
