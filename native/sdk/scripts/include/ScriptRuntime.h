// What a script is handed, with Modularity's names and signatures.
#pragma once

// Modularity's scripts use these without including them.
#include <algorithm>
#include <cfloat>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <unordered_map>
#include <unordered_set>

#include "GLFW/glfw3.h"
#include "SceneObject.h"
#include "ScriptGame.h"
#include "ThirdParty/imgui/imgui.h"

namespace fs = std::filesystem;

namespace modu_runtime {
struct Instance;
}

struct ScriptContext {
  Engine* engine = nullptr;
  SceneObject* object = nullptr;
  ScriptComponent* script = nullptr;
  ScriptGame game;
  modu_runtime::Instance* instance = nullptr;

  // The context of the hook that is running, or null.
  static ScriptContext* Running();

  // This script instance's own T, made on first use and destroyed with the instance. Tags tell apart two of
  // one type. A scripted window is an instance too.
  template <class T, class Tag = void>
  T& Storage() {
    static StorageType type{sizeof(T), []() -> void* { return new T(); },
                            [](void* value) { delete static_cast<T*>(value); }};
    return *static_cast<T*>(FindStorage(type));
  }

  SceneObject* FindObjectByName(const std::string& name);
  SceneObject* FindObjectById(int id);
  // "ObjectSelf", "Object.ID-3", "Object.Name", or a bare name or id. One that is missing is reported once.
  SceneObject* ResolveObjectRef(const std::string& ref);
  // Every object, in the scene's order.
  std::vector<SceneObject*> GetSceneObjects();
  int GetSelectedObjectId() const;

  bool IsObjectEnabled() const;
  void SetObjectEnabled(bool enabled);
  int GetLayer() const;
  void SetLayer(int layer);
  std::string GetTag() const;
  void SetTag(const std::string& tag);
  bool HasTag(const std::string& tag) const;
  bool IsInLayer(int layer) const;

  void SetPosition(const glm::vec3& pos);
  void SetPosition2D(const glm::vec2& pos);
  void SetRotation(const glm::vec3& rot);
  void SetScale(const glm::vec3& scl);

  void GetPlanarYawPitchVectors(float pitchDeg, float yawDeg, glm::vec3& outForward,
                                glm::vec3& outRight) const;
  glm::vec3 GetMoveInputWASD(float pitchDeg, float yawDeg) const;
  bool ApplyMouseLook(float& pitchDeg, float& yawDeg, float sensitivity, float maxDelta, float deltaTime,
                      bool requireMouseButton) const;
  void ApplyVelocity(const glm::vec3& velocity, float deltaTime);
  bool IsSprintDown() const;
  bool IsJumpDown() const;
  bool IsKeyDown(int glfwKey, ImGuiKey imguiKey = ImGuiKey_None) const;
  bool IsKeyPressed(int glfwKey, ImGuiKey imguiKey = ImGuiKey_None) const;

  bool IsUIButtonPressed() const;
  bool IsUIInteractable() const;
  void SetUIInteractable(bool interactable);
  float GetUISliderValue() const;
  void SetUISliderValue(float value);
  void SetUISliderRange(float minValue, float maxValue);
  void SetUILabel(const std::string& label);
  void SetUIColor(const glm::vec4& color);
  float GetUITextScale() const;
  void SetUITextScale(float scale);
  void SetUISliderStyle(UISliderStyle style);
  void SetUIButtonStyle(UIButtonStyle style);
  void SetUIStylePreset(const std::string& name);
  void RegisterUIStylePreset(const std::string& name, const ImGuiStyle& style, bool replace = false);
  void SetFPSCap(bool enabled, float cap = 120.0f);

  int GetSpriteClipCount() const;
  int GetSpriteClipIndex() const;
  std::string GetSpriteClipName() const;
  std::string GetSpriteClipNameAt(int index) const;
  bool SetSpriteClipIndex(int index);
  bool SetSpriteClipName(const std::string& name);
  float GetSpriteAlpha() const;
  void SetSpriteAlpha(float alpha);
  // Call a fade at every frame, until it gives true.
  bool FadeSpriteAlpha(float targetAlpha, float duration, float deltaTime);
  bool FadeSpriteToClipIndex(int clipIndex, float fadeOutDuration, float fadeInDuration, float deltaTime);
  bool FadeSpriteToClipName(const std::string& clipName, float fadeOutDuration, float fadeInDuration,
                            float deltaTime);

  bool HasRigidbody2D() const;
  bool SetRigidbody2DVelocity(const glm::vec2& velocity);
  bool GetRigidbody2DVelocity(glm::vec2& outVelocity) const;

  bool HasAudioSource() const;
  bool PlayAudio();
  bool StopAudio();
  bool SetAudioLoop(bool loop);
  bool SetAudioVolume(float volume);
  bool SetAudioClip(const std::string& path);
  bool PlayAudioOneShot(const std::string& clipPath = "", float volumeScale = 1.0f);

  bool HasAnimation() const;
  bool PlayAnimation(bool restart = true);
  bool StopAnimation(bool resetTime = true);
  bool PauseAnimation(bool pause = true);
  bool ReverseAnimation(bool restartIfStopped = true);
  bool SetAnimationTime(float timeSeconds);
  float GetAnimationTime() const;
  bool IsAnimationPlaying() const;
  bool SetAnimationLoop(bool loop);
  bool SetAnimationPlaySpeed(float speed);
  bool SetAnimationPlayOnAwake(bool playOnAwake);

  std::string GetSetting(const std::string& key, const std::string& fallback = "") const;
  void SetSetting(const std::string& key, const std::string& value);
  bool GetSettingBool(const std::string& key, bool fallback = false) const;
  void SetSettingBool(const std::string& key, bool value);
  float GetSettingFloat(const std::string& key, float fallback = 0.0f) const;
  void SetSettingFloat(const std::string& key, float value);
  glm::vec3 GetSettingVec3(const std::string& key, const glm::vec3& fallback = glm::vec3(0.0f)) const;
  void SetSettingVec3(const std::string& key, const glm::vec3& value);

  // Binds a variable to a setting. It is loaded when it is first bound and whenever the setting changes, so
  // binding it again is cheap and undoes no edit. SaveAutoSettings stores those that have changed.
  void AutoSetting(const std::string& key, bool& value);
  void AutoSetting(const std::string& key, float& value);
  void AutoSetting(const std::string& key, int& value);
  void AutoSetting(const std::string& key, glm::vec3& value);
  void AutoSetting(const std::string& key, std::string& value);
  void AutoSetting(const std::string& key, char* buffer, size_t bufferSize);
  // The same, without making a string of the key.
  void AutoSetting(const char* key, bool& value);
  void AutoSetting(const char* key, float& value);
  void AutoSetting(const char* key, int& value);
  void AutoSetting(const char* key, glm::vec3& value);
  void AutoSetting(const char* key, std::string& value);
  void SaveAutoSettings();

  void AddConsoleMessage(const std::string& message, ConsoleMessageType type = ConsoleMessageType::Info);
  void MarkDirty();

  void StartIEnum(void (*fn)(ScriptContext&, float));
  void StopIEnum(void (*fn)(ScriptContext&, float));
  void EnsureIEnum(void (*fn)(ScriptContext&, float));
  bool IsIEnumRunning(void (*fn)(ScriptContext&, float)) const;
  void StopAllIEnums();

  // The game has no 3D world. From here on, the calls answer as for an object that lacks the component.
  bool HasRigidbody() const;
  bool EnsureCapsuleCollider(float height, float radius);
  bool EnsureRigidbody(bool useGravity = true, bool kinematic = false);
  bool SetRigidbodyVelocity(const glm::vec3& velocity);
  bool GetRigidbodyVelocity(glm::vec3& outVelocity) const;
  bool AddRigidbodyVelocity(const glm::vec3& deltaVelocity);
  bool SetRigidbodyAngularVelocity(const glm::vec3& velocity);
  bool GetRigidbodyAngularVelocity(glm::vec3& outVelocity) const;
  bool AddRigidbodyForce(const glm::vec3& force);
  bool AddRigidbodyImpulse(const glm::vec3& impulse);
  bool AddRigidbodyTorque(const glm::vec3& torque);
  bool AddRigidbodyAngularImpulse(const glm::vec3& impulse);
  bool SetRigidbodyYaw(float yawDegrees);
  bool SetRigidbodyRotation(const glm::vec3& rotDeg);
  bool TeleportRigidbody(const glm::vec3& pos, const glm::vec3& rotDeg);
  bool RaycastClosest(const glm::vec3& origin, const glm::vec3& dir, float distance,
                      glm::vec3* hitPos = nullptr, glm::vec3* hitNormal = nullptr,
                      float* hitDistance = nullptr) const;
  bool RaycastClosestDetailed(const glm::vec3& origin, const glm::vec3& dir, float distance,
                              glm::vec3* hitPos = nullptr, glm::vec3* hitNormal = nullptr,
                              float* hitDistance = nullptr, int* hitObjectId = nullptr,
                              glm::vec3* hitObjectVelocity = nullptr, float* hitStaticFriction = nullptr,
                              float* hitDynamicFriction = nullptr) const;
  bool ResolveGround(float capsuleHalf, float probeExtra, float groundSnap, float verticalVelocity,
                     glm::vec3* outHitPos = nullptr, bool* outHitGround = nullptr,
                     glm::vec3* outHitNormal = nullptr, int* outHitActorId = nullptr,
                     glm::vec3* outHitActorVelocity = nullptr, float* outHitStaticFriction = nullptr,
                     float* outHitDynamicFriction = nullptr) const;

  struct StandaloneMovementSettings {
    glm::vec3 moveTuning{4.5f, 7.5f, 6.5f};
    glm::vec3 lookTuning{0.12f, 200.0f, 0.0f};
    glm::vec3 capsuleTuning{1.8f, 0.4f, 0.2f};
    glm::vec3 gravityTuning{-9.81f, 0.4f, 30.0f};
    glm::vec3 locomotionTuning{24.0f, 8.0f, 16.0f};
    glm::vec3 surfaceTuning{0.2f, 40.0f, 1.0f};
    bool enableMouseLook = true;
    bool requireMouseButton = false;
    bool enforceCollider = true;
    bool enforceRigidbody = true;
  };
  struct StandaloneMovementState {
    float pitch = 0.0f;
    float yaw = 0.0f;
    float verticalVelocity = 0.0f;
    glm::vec2 localVelocity{0.0f};
    glm::vec3 slideVelocity{0.0f};
    glm::vec3 lastGroundHitPos{0.0f};
    bool hasGroundSample = false;
  };
  struct StandaloneMovementDebug {
    glm::vec3 velocity{0.0f};
    glm::vec2 localVelocity{0.0f};
    glm::vec3 platformVelocity{0.0f};
    float surfaceFriction = 0.0f;
    float slopeDegrees = 0.0f;
    bool grounded = false;
  };
  void BindStandaloneMovementSettings(StandaloneMovementSettings& settings);
  void DrawStandaloneMovementInspector(StandaloneMovementSettings& settings, bool* showDebug = nullptr);
  void TickStandaloneMovement(StandaloneMovementState& state, StandaloneMovementSettings& settings,
                              float deltaTime, StandaloneMovementDebug* debug = nullptr);

  // What Storage is built on. Its address tells the types apart.
  struct StorageType {
    size_t size;
    void* (*make)();
    void (*destroy)(void*);
  };
  void* FindStorage(const StorageType& type);
};

// A task is a function that is called at every frame, after its script's tick, until it is stopped.
#define IEnum
#define IEnum_Start(fn) ctx.StartIEnum(fn)
#define IEnum_Stop(fn) ctx.StopIEnum(fn)
#define IEnum_Ensure(fn) ctx.EnsureIEnum(fn)
