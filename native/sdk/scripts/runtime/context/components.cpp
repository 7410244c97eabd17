// ScriptContext: 2D bodies, sound and animation.
#include "../engine/engine.hpp"

using namespace modu_runtime;

namespace {

Object* sounding(const ScriptContext& context) {
  return context.engine && context.HasAudioSource() ? context.engine->scene.own(context.object) : nullptr;
}

Object* animated(const ScriptContext& context) {
  return context.engine && context.HasAnimation() ? context.engine->scene.own(context.object) : nullptr;
}

// What a script has asked for is not overruled by playOnAwake.
void run_animation(Object& object, bool plays, float direction) {
  object.has_woken_animation = true;
  object.animation.runtimePlaying = plays;
  object.animation.runtimePaused = false;
  object.animation.runtimeDirection = direction;
}

template <class T>
bool assign_if(bool has_component, SceneObject* object, T set) {
  if (has_component) set(*object);
  return has_component;
}

}  // namespace

#define SET_IF(has_component, statement) assign_if(has_component, object, [&](SceneObject& it) { statement; })

bool ScriptContext::HasRigidbody2D() const {
  return object && object->hasRigidbody2D && object->rigidbody2D.enabled;
}

bool ScriptContext::SetRigidbody2DVelocity(const glm::vec2& velocity) {
  return SET_IF(HasRigidbody2D(), it.rigidbody2D.velocity = velocity);
}
bool ScriptContext::GetRigidbody2DVelocity(glm::vec2& outVelocity) const {
  return SET_IF(HasRigidbody2D(), outVelocity = it.rigidbody2D.velocity);
}

bool ScriptContext::HasAudioSource() const {
  return object && object->hasAudioSource && object->audioSource.enabled;
}

bool ScriptContext::PlayAudio() { return sounding(*this) && engine->audio.start(*sounding(*this)); }

bool ScriptContext::StopAudio() {
  Object* const source = sounding(*this);
  if (source) engine->audio.stop(*source);
  return source;
}

bool ScriptContext::SetAudioLoop(bool loop) { return SET_IF(HasAudioSource(), it.audioSource.loop = loop); }
bool ScriptContext::SetAudioVolume(float volume) {
  return SET_IF(HasAudioSource(), it.audioSource.volume = std::max(volume, 0.0f));
}
bool ScriptContext::SetAudioClip(const std::string& path) {
  return SET_IF(HasAudioSource(), it.audioSource.clipPath = path);
}

bool ScriptContext::PlayAudioOneShot(const std::string& clipPath, float volumeScale) {
  static const AudioSourceComponent none;
  const AudioSourceComponent& source = HasAudioSource() ? object->audioSource : none;
  return engine && engine->audio.play(clipPath.empty() ? source.clipPath : clipPath,
                                      source.volume * volumeScale, false);
}

bool ScriptContext::HasAnimation() const {
  return object && object->hasAnimation && object->animation.enabled;
}

bool ScriptContext::PlayAnimation(bool restart) {
  Object* const own = animated(*this);
  if (!own) return false;
  run_animation(*own, true, 1);
  return !restart || SetAnimationTime(0);
}

bool ScriptContext::StopAnimation(bool resetTime) {
  Object* const own = animated(*this);
  if (!own) return false;
  run_animation(*own, false, 1);
  return !resetTime || SetAnimationTime(0);
}

bool ScriptContext::ReverseAnimation(bool restartIfStopped) {
  Object* const own = animated(*this);
  if (!own) return false;
  const bool restarts = restartIfStopped && !own->animation.runtimePlaying;
  run_animation(*own, true, -1);
  return !restarts || SetAnimationTime(animation_length(own->animation));
}

bool ScriptContext::SetAnimationTime(float timeSeconds) {
  Object* const own = animated(*this);
  if (!own) return false;
  own->animation.runtimeTime = std::clamp(timeSeconds, 0.0f, animation_length(own->animation));
  apply_animation(*own);
  return true;
}

float ScriptContext::GetAnimationTime() const { return HasAnimation() ? object->animation.runtimeTime : 0; }

bool ScriptContext::IsAnimationPlaying() const {
  const Object* const own = animated(*this);
  if (!own || own->animation.runtimePaused) return false;
  return own->animation.runtimePlaying || (!own->has_woken_animation && own->animation.playOnAwake);
}

bool ScriptContext::PauseAnimation(bool pause) {
  return SET_IF(HasAnimation(), it.animation.runtimePaused = pause);
}
bool ScriptContext::SetAnimationLoop(bool loop) { return SET_IF(HasAnimation(), it.animation.loop = loop); }
bool ScriptContext::SetAnimationPlaySpeed(float speed) {
  return SET_IF(HasAnimation(), it.animation.playSpeed = speed);
}
bool ScriptContext::SetAnimationPlayOnAwake(bool playOnAwake) {
  return SET_IF(HasAnimation(), it.animation.playOnAwake = playOnAwake);
}

#undef SET_IF

void NormalizeAnimationClipSlots(AnimationComponent& animation) {
  for (AnimationClipSlot& clip : animation.clips)
    if (clip.name.empty()) clip.name = AnimationClipNameFromPath(clip.assetPath);
  if (static_cast<size_t>(animation.activeClipIndex) >= animation.clips.size())
    animation.activeClipIndex = -1;
}

std::string AnimationClipNameFromPath(const std::string& path) {
  const std::string file = path.substr(path.find_last_of("/\\") + 1);
  return file.substr(0, file.rfind('.'));
}
