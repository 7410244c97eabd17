// The keys of an object that hold lists: sprite clips, keyframes, animations and text effects.
#pragma once

#include "field_values.hpp"

namespace modu_runtime::field_values {

void set_clips(SceneObject& object, const Value& list);
Value get_clips(const SceneObject& object);
void set_clip(SceneObject& object, const Value& value);
std::vector<AnimationKeyframe> read_keyframes(const Value& list);
Value written_keyframes(const std::vector<AnimationKeyframe>& keyframes);
void set_animation_clips(SceneObject& object, const Value& list);
Value get_animation_clips(const SceneObject& object);
void set_effects(SceneObject& object, const Value& list);
Value get_effects(const SceneObject& object);

}  // namespace modu_runtime::field_values
