#include "modu/gameplay.h"

#include <utility>

#include "modu/keys.h"

namespace ModuCPP {

namespace {

// Slower than this is standing still.
constexpr float kStill = 1e-4f;
// Messages that differ at every frame must not fill the memory.
constexpr size_t kMostWarnings = 1000;

struct Warnings {
  std::unordered_set<std::string> given;
};

}  // namespace

bool KeyDown(ScriptContext& ctx, int key) { return ctx.IsKeyDown(key); }
bool KeyDown(int key) { return ctxPtr() && ctx().IsKeyDown(key); }
bool KeyPressed(ScriptContext& ctx, int key) { return ctx.IsKeyPressed(key); }
bool KeyPressed(int key) { return ctxPtr() && ctx().IsKeyPressed(key); }

vec2 InputFacade::WASD() const {
  return vec2(KeyDown(KEY_D) - KeyDown(KEY_A), KeyDown(KEY_W) - KeyDown(KEY_S));
}
vec2 InputFacade::WASDNormalized() const { return moveTowards(vec2(0.0f), WASD(), 1.0f); }
bool InputFacade::sprint() const { return KeyDown(KEY_SHIFT_LEFT) || KeyDown(KEY_SHIFT_RIGHT); }
bool InputFacade::jump() const { return KeyDown(KEY_SPACE); }

bool hasRigidbody2D(ScriptContext& ctx) { return ctx.HasRigidbody2D(); }
bool hasRigidbody2D() { return ctxPtr() && ctx().HasRigidbody2D(); }

vec2 getRigidbody2DVelocity(ScriptContext& ctx) {
  vec2 velocity;
  return ctx.GetRigidbody2DVelocity(velocity) ? velocity : vec2(0.0f);
}

vec2 getRigidbody2DVelocity() { return ctxPtr() ? getRigidbody2DVelocity(ctx()) : vec2(0.0f); }
bool setRigidbody2DVelocity(ScriptContext& ctx, const vec2& velocity) {
  return ctx.SetRigidbody2DVelocity(velocity);
}
bool setRigidbody2DVelocity(const vec2& velocity) {
  return ctxPtr() && ctx().SetRigidbody2DVelocity(velocity);
}

vec2 moveTowards(const vec2& current, const vec2& target, float maxDelta) {
  const float distance = glm::distance(current, target);
  if (!(maxDelta > 0.0f)) return current;
  return distance > maxDelta ? glm::mix(current, target, maxDelta / distance) : target;
}

bool TryMoveRigidbody2D(ScriptContext& ctx, const vec2& targetVelocity, float acceleration, float drag,
                        float dt, vec2* outVelocity) {
  vec2 now;
  if (!ctx.GetRigidbody2DVelocity(now)) return false;
  const vec2 driven =
      acceleration > 0.0f ? moveTowards(now, targetVelocity, acceleration * dt) : targetVelocity;
  const float lost = glm::length(targetVelocity) < kStill ? std::clamp(drag * dt, 0.0f, 1.0f) : 0.0f;
  const vec2 next = driven * (1.0f - lost);
  if (outVelocity) *outVelocity = next;
  return ctx.SetRigidbody2DVelocity(next);
}

bool TryMoveRigidbody2D(const vec2& targetVelocity, float acceleration, float drag, float dt,
                        vec2* outVelocity) {
  return ctxPtr() && TryMoveRigidbody2D(ctx(), targetVelocity, acceleration, drag, dt, outVelocity);
}

void moveRigidbody2D(ScriptContext& ctx, const vec2& targetVelocity, float acceleration, float drag,
                     float dt) {
  TryMoveRigidbody2D(ctx, targetVelocity, acceleration, drag, dt);
}

void moveRigidbody2D(const vec2& targetVelocity, float acceleration, float drag, float dt) {
  TryMoveRigidbody2D(targetVelocity, acceleration, drag, dt);
}

void movePosition2D(ScriptContext& ctx, const vec2& delta) {
  if (ctx.object) ctx.SetPosition2D(ctx.object->ui.position + delta);
}

void movePosition2D(const vec2& delta) {
  if (ctxPtr()) movePosition2D(ctx(), delta);
}

bool warnOnce(ScriptContext& ctx, bool& alreadyWarned, const std::string& message, ConsoleMessageType type) {
  const bool is_first = !std::exchange(alreadyWarned, true);
  if (is_first) ctx.AddConsoleMessage(message, type);
  return is_first;
}

bool warnOnce(bool& alreadyWarned, const std::string& message, ConsoleMessageType type) {
  return ctxPtr() && warnOnce(ctx(), alreadyWarned, message, type);
}

bool warnOnce(const std::string& message, ConsoleMessageType type) {
  if (!ctxPtr()) return false;
  auto& given = ctx().Storage<Warnings>().given;
  bool already_warned = given.size() >= kMostWarnings || !given.insert(message).second;
  return warnOnce(already_warned, message, type);
}

bool warnMissingComponentOnce(ScriptContext& ctx, bool& alreadyWarned, const char* scriptName,
                              const char* componentName) {
  if (alreadyWarned) return false;
  const std::string script = scriptName ? scriptName : "Script";
  return warnOnce(ctx, alreadyWarned,
                  script + ": missing " + (componentName ? componentName : "a component") + ".");
}

bool warnMissingComponentOnce(bool& alreadyWarned, const char* scriptName, const char* componentName) {
  return ctxPtr() && warnMissingComponentOnce(ctx(), alreadyWarned, scriptName, componentName);
}

bool warnMissingComponentOnce(const std::string& message) { return warnOnce(message); }

bool hasAudioSource(ScriptContext& ctx) { return ctx.HasAudioSource(); }
bool hasAudioSource() { return ctxPtr() && ctx().HasAudioSource(); }

bool playSound(ScriptContext& ctx, const std::string& clipPath, float volumeScale) {
  return ctx.PlayAudioOneShot(clipPath, volumeScale);
}

bool playSound(const std::string& clipPath, float volumeScale) {
  return ctxPtr() && playSound(ctx(), clipPath, volumeScale);
}

bool AudioFacade::HasSource() const { return hasAudioSource(); }
bool AudioFacade::Play() const { return ctxPtr() && ctx().PlayAudio(); }
bool AudioFacade::Stop() const { return ctxPtr() && ctx().StopAudio(); }

bool AudioFacade::PlayOneShot(const std::string& clipPath, float volumeScale) const {
  return playSound(clipPath, volumeScale);
}

bool SpriteFacade::HasClips() const { return ClipCount() > 0; }
int SpriteFacade::ClipCount() const { return ctxPtr() ? ctx().GetSpriteClipCount() : 0; }
int SpriteFacade::ClipIndex() const { return ctxPtr() ? ctx().GetSpriteClipIndex() : -1; }
bool SpriteFacade::SetClip(int clipIndex) const { return ctxPtr() && ctx().SetSpriteClipIndex(clipIndex); }
bool SpriteFacade::SetClip(const std::string& clipName) const {
  return ctxPtr() && ctx().SetSpriteClipName(clipName);
}

std::string SpriteFacade::ClipNameAt(int clipIndex) const {
  return ctxPtr() ? ctx().GetSpriteClipNameAt(clipIndex) : "";
}

}  // namespace ModuCPP
