// ScriptContext: what needs a 3D world. No object has a 3D body, and no ray meets anything.
#include <ScriptRuntime.h>

bool ScriptContext::HasRigidbody() const { return false; }
bool ScriptContext::EnsureCapsuleCollider(float, float) { return false; }
bool ScriptContext::EnsureRigidbody(bool, bool) { return false; }
bool ScriptContext::SetRigidbodyVelocity(const glm::vec3&) { return false; }
bool ScriptContext::GetRigidbodyVelocity(glm::vec3&) const { return false; }
bool ScriptContext::AddRigidbodyVelocity(const glm::vec3&) { return false; }
bool ScriptContext::SetRigidbodyAngularVelocity(const glm::vec3&) { return false; }
bool ScriptContext::GetRigidbodyAngularVelocity(glm::vec3&) const { return false; }
bool ScriptContext::AddRigidbodyForce(const glm::vec3&) { return false; }
bool ScriptContext::AddRigidbodyImpulse(const glm::vec3&) { return false; }
bool ScriptContext::AddRigidbodyTorque(const glm::vec3&) { return false; }
bool ScriptContext::AddRigidbodyAngularImpulse(const glm::vec3&) { return false; }
bool ScriptContext::SetRigidbodyYaw(float) { return false; }
bool ScriptContext::SetRigidbodyRotation(const glm::vec3&) { return false; }
bool ScriptContext::TeleportRigidbody(const glm::vec3&, const glm::vec3&) { return false; }

bool ScriptContext::RaycastClosest(const glm::vec3&, const glm::vec3&, float, glm::vec3*, glm::vec3*,
                                   float*) const {
  return false;
}

bool ScriptContext::RaycastClosestDetailed(const glm::vec3&, const glm::vec3&, float, glm::vec3*, glm::vec3*,
                                           float*, int*, glm::vec3*, float*, float*) const {
  return false;
}

bool ScriptContext::ResolveGround(float, float, float, float, glm::vec3* outHitPos, bool* outHitGround,
                                  glm::vec3* outHitNormal, int* outHitActorId, glm::vec3* outHitActorVelocity,
                                  float* outHitStaticFriction, float* outHitDynamicFriction) const {
  const auto give = [](auto* out, auto value) {
    if (out) *out = value;
  };
  give(outHitPos, glm::vec3(0.0f));
  give(outHitGround, false);
  give(outHitNormal, glm::vec3(0, 1, 0));
  give(outHitActorId, -1);
  give(outHitActorVelocity, glm::vec3(0.0f));
  give(outHitStaticFriction, 0.0f);
  give(outHitDynamicFriction, 0.0f);
  return false;
}

namespace {

using Movement = ScriptContext::StandaloneMovementSettings;

template <class T>
struct MovementSetting {
  const char* key;
  const char* label;
  T Movement::*member;
};

constexpr MovementSetting<glm::vec3> kTunings[] = {
    {"moveTuning", "Walk, run, jump", &Movement::moveTuning},
    {"lookTuning", "Look speed, limit", &Movement::lookTuning},
    {"capsuleTuning", "Height, radius, snap", &Movement::capsuleTuning},
    {"gravityTuning", "Gravity, probe, fall", &Movement::gravityTuning},
    {"locomotionTuning", "Ground, air, braking", &Movement::locomotionTuning},
    {"surfaceTuning", "Grip, slide, carry", &Movement::surfaceTuning},
};

constexpr MovementSetting<bool> kSwitches[] = {
    {"enableMouseLook", "Mouse look", &Movement::enableMouseLook},
    {"requireMouseButton", "Only with the right button", &Movement::requireMouseButton},
    {"enforceCollider", "Add a collider", &Movement::enforceCollider},
    {"enforceRigidbody", "Add a rigidbody", &Movement::enforceRigidbody},
};

}  // namespace

void ScriptContext::BindStandaloneMovementSettings(StandaloneMovementSettings& settings) {
  for (const auto& tuning : kTunings) AutoSetting(tuning.key, settings.*tuning.member);
  for (const auto& toggle : kSwitches) AutoSetting(toggle.key, settings.*toggle.member);
}

void ScriptContext::DrawStandaloneMovementInspector(StandaloneMovementSettings& settings, bool* showDebug) {
  BindStandaloneMovementSettings(settings);
  ImGui::TextDisabled("The game has no 3D world, so this moves nothing.");
  bool has_changed = false;
  for (const auto& tuning : kTunings)
    has_changed |= ImGui::DragFloat3(tuning.label, &(settings.*tuning.member).x, 0.05f);
  for (const auto& toggle : kSwitches)
    has_changed |= ImGui::Checkbox(toggle.label, &(settings.*toggle.member));
  if (showDebug) {
    AutoSetting("showDebug", *showDebug);
    has_changed |= ImGui::Checkbox("Show debug", showDebug);
  }
  if (has_changed) SaveAutoSettings();
}

// With no ground, the object would fall off the HUD for ever, so it stays where it is.
void ScriptContext::TickStandaloneMovement(StandaloneMovementState&, StandaloneMovementSettings& settings,
                                           float, StandaloneMovementDebug* debug) {
  BindStandaloneMovementSettings(settings);
  if (debug) *debug = {};
}
