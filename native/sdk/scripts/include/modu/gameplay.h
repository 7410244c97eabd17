// Movement, sound, sprites and warnings. Outside a hook, those without `ctx` do nothing.
#pragma once

#include "context.h"

namespace ModuCPP {

bool hasRigidbody2D(ScriptContext& ctx);
bool hasRigidbody2D();
vec2 getRigidbody2DVelocity(ScriptContext& ctx);
vec2 getRigidbody2DVelocity();
bool setRigidbody2DVelocity(ScriptContext& ctx, const vec2& velocity);
bool setRigidbody2DVelocity(const vec2& velocity);
vec2 moveTowards(const vec2& current, const vec2& target, float maxDelta);
// An acceleration of 0 reaches the target at once. Drag works only while the target is zero.
bool TryMoveRigidbody2D(ScriptContext& ctx, const vec2& targetVelocity, float acceleration, float drag,
                        float dt, vec2* outVelocity = nullptr);
bool TryMoveRigidbody2D(const vec2& targetVelocity, float acceleration, float drag, float dt,
                        vec2* outVelocity = nullptr);
void moveRigidbody2D(ScriptContext& ctx, const vec2& targetVelocity, float acceleration, float drag,
                     float dt);
void moveRigidbody2D(const vec2& targetVelocity, float acceleration, float drag, float dt);
void movePosition2D(ScriptContext& ctx, const vec2& delta);
void movePosition2D(const vec2& delta);

// Each gives whether it warned. Without a flag, an instance gives each message once.
bool warnOnce(ScriptContext& ctx, bool& alreadyWarned, const std::string& message,
              ConsoleMessageType type = ConsoleMessageType::Warning);
bool warnOnce(bool& alreadyWarned, const std::string& message,
              ConsoleMessageType type = ConsoleMessageType::Warning);
bool warnOnce(const std::string& message, ConsoleMessageType type = ConsoleMessageType::Warning);
bool warnMissingComponentOnce(ScriptContext& ctx, bool& alreadyWarned, const char* scriptName,
                              const char* componentName);
bool warnMissingComponentOnce(bool& alreadyWarned, const char* scriptName, const char* componentName);
bool warnMissingComponentOnce(const std::string& message);

bool hasAudioSource(ScriptContext& ctx);
bool hasAudioSource();
bool playSound(ScriptContext& ctx, const std::string& clipPath = "", float volumeScale = 1.0f);
bool playSound(const std::string& clipPath = "", float volumeScale = 1.0f);

struct AudioFacade {
  bool HasSource() const;
  bool Play() const;
  bool Stop() const;
  bool PlayOneShot(const std::string& clipPath = "", float volumeScale = 1.0f) const;
};

struct SpriteFacade {
  bool HasClips() const;
  int ClipCount() const;
  int ClipIndex() const;
  bool SetClip(int clipIndex) const;
  bool SetClip(const std::string& clipName) const;
  std::string ClipNameAt(int clipIndex) const;
};

inline constexpr AudioFacade audio{};
inline constexpr SpriteFacade sprite{};

}  // namespace ModuCPP
