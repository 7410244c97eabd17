// ScriptContext: objects, transforms, input, tasks and the console.
#include "../engine/engine.hpp"
#include "../files/text.hpp"

using namespace modu_runtime;

ScriptContext* ScriptContext::Running() {
  Engine* const engine = Engine::running();
  return engine && engine->running_script ? &engine->running_script->context : nullptr;
}

void* ScriptContext::FindStorage(const StorageType& type) {
  if (!instance) throw std::logic_error("this ScriptContext belongs to no script");
  for (const Instance::Stored& stored : instance->storage)
    if (stored.type == &type) return stored.value;
  void* const value = type.make();
  instance->storage.push_back({&type, value});
  return value;
}

SceneObject* ScriptContext::FindObjectByName(const std::string& name) {
  return engine ? engine->scene.find(name) : nullptr;
}
SceneObject* ScriptContext::FindObjectById(int id) { return engine ? engine->scene.find(id) : nullptr; }

SceneObject* ScriptContext::ResolveObjectRef(const std::string& ref) {
  std::string_view name = trimmed(ref);
  if (name == "ObjectSelf") return object;
  if (!engine || name.empty()) return nullptr;
  const Scene& scene = engine->scene;
  if (Object* const found = scene.find(name)) return found;
  if (name.starts_with("Object.")) name.remove_prefix(std::strlen("Object."));
  if (Object* const found = scene.find(name)) return found;
  if (Object* const found = scene.find_original(name)) return found;
  const std::optional<double> id =
      parse_number(name.substr(name.starts_with("ID-") ? std::strlen("ID-") : 0));
  if (Object* const found = id && std::abs(*id) < 1e9 ? scene.find(static_cast<int>(*id)) : nullptr)
    return found;
  if (instance && !engine->frames_of_editing && instance->missing_objects.insert(ref).second) {
    const std::string missing(name);
    engine->report(Level::kWarning,
                   instance->title() + ": there is no object " + in_quotes(missing) +
                       hint(missing, scene.names(), "add it to the scene, or mend the setting"));
  }
  return nullptr;
}

std::vector<SceneObject*> ScriptContext::GetSceneObjects() {
  std::vector<SceneObject*> all;
  if (engine)
    for (const auto& each : engine->scene.objects) all.push_back(each.get());
  return all;
}

int ScriptContext::GetSelectedObjectId() const {
  return engine && engine->selected() ? engine->selected()->id : -1;
}

bool ScriptContext::IsObjectEnabled() const { return object && IsObjectEnabledInHierarchy(*object); }

void ScriptContext::SetObjectEnabled(bool enabled) {
  if (object) object->enabled = enabled;
}

int ScriptContext::GetLayer() const { return object ? object->layer : 0; }
bool ScriptContext::IsInLayer(int layer) const { return object && object->layer == layer; }

void ScriptContext::SetLayer(int layer) {
  if (object) object->layer = std::clamp(layer, 0, 31);
}

std::string ScriptContext::GetTag() const { return object ? object->tag : ""; }
bool ScriptContext::HasTag(const std::string& tag) const { return object && object->tag == tag; }

void ScriptContext::SetTag(const std::string& tag) {
  if (object) object->tag = tag;
}

void ScriptContext::SetPosition(const glm::vec3& pos) {
  if (Object* const own = engine ? engine->scene.own(object) : nullptr) return own->move_to(pos);
  if (object) object->ui.position = object->position = pos;
}

void ScriptContext::SetPosition2D(const glm::vec2& pos) {
  if (object) SetPosition({pos, object->position.z});
}

void ScriptContext::SetRotation(const glm::vec3& rot) {
  if (object) object->rotation = NormalizeEulerDegrees(rot);
}

void ScriptContext::SetScale(const glm::vec3& scl) {
  if (object) object->scale = scl;
}

void ScriptContext::ApplyVelocity(const glm::vec3& velocity, float deltaTime) {
  if (object) SetPosition(object->position + velocity * deltaTime);
}

// At a yaw of 0, forward is -z. Looking up or down changes neither.
void ScriptContext::GetPlanarYawPitchVectors(float, float yawDeg, glm::vec3& outForward,
                                             glm::vec3& outRight) const {
  const float sine = std::sin(glm::radians(yawDeg)), cosine = std::cos(glm::radians(yawDeg));
  outForward = {-sine, 0, -cosine};
  outRight = {cosine, 0, -sine};
}

glm::vec3 ScriptContext::GetMoveInputWASD(float pitchDeg, float yawDeg) const {
  const glm::vec2 way(IsKeyDown(GLFW_KEY_D) - IsKeyDown(GLFW_KEY_A),
                      IsKeyDown(GLFW_KEY_W) - IsKeyDown(GLFW_KEY_S));
  glm::vec3 forward, right;
  GetPlanarYawPitchVectors(pitchDeg, yawDeg, forward, right);
  return (right * way.x + forward * way.y) / std::max(glm::length(way), 1.0f);
}

bool ScriptContext::ApplyMouseLook(float& pitchDeg, float& yawDeg, float sensitivity, float maxDelta,
                                   float deltaTime, bool requireMouseButton) const {
  constexpr int kRightButton = 2;
  constexpr float kDegreesPerUnitSecond = 50, kSteepest = 89;
  if (!engine || (requireMouseButton && !engine->input.is_down(kRightButton))) return false;
  const glm::vec2 moved =
      game.Pointer() - glm::vec2(engine->input.before.pointer_x, engine->input.before.pointer_y);
  const float distance = glm::length(moved);
  const float rate = (distance > maxDelta && distance > 0 ? maxDelta / distance : 1) * kDegreesPerUnitSecond *
                     sensitivity * deltaTime;
  yawDeg -= moved.x * rate;
  pitchDeg = std::clamp(pitchDeg - moved.y * rate, -kSteepest, kSteepest);
  return true;
}

bool ScriptContext::IsSprintDown() const {
  return IsKeyDown(GLFW_KEY_LEFT_SHIFT) || IsKeyDown(GLFW_KEY_RIGHT_SHIFT);
}
bool ScriptContext::IsJumpDown() const { return IsKeyDown(GLFW_KEY_SPACE); }

bool ScriptContext::IsKeyDown(int glfwKey, ImGuiKey imguiKey) const {
  return game.KeyDown(glfwKey) || (engine && engine->input.is_down(virtual_key_of_imgui(imguiKey)));
}

bool ScriptContext::IsKeyPressed(int glfwKey, ImGuiKey imguiKey) const {
  return game.KeyPressed(glfwKey) || (engine && engine->input.is_pressed(virtual_key_of_imgui(imguiKey)));
}

void ScriptContext::AddConsoleMessage(const std::string& message, ConsoleMessageType type) {
  const Level level = type == ConsoleMessageType::Error     ? Level::kError
                      : type == ConsoleMessageType::Warning ? Level::kWarning
                                                            : Level::kInfo;
  if (engine) engine->log(level, message);
}

void ScriptContext::SetFPSCap(bool enabled, float cap) {
  if (engine) engine->fps_cap = !enabled ? 0 : cap > 1 ? cap : 1;
}

void ScriptContext::StartIEnum(void (*fn)(ScriptContext&, float)) {
  if (!instance || !fn || IsIEnumRunning(fn)) return;
  instance->tasks.push_back(fn);
  instance->has_tasks = true;
}

void ScriptContext::EnsureIEnum(void (*fn)(ScriptContext&, float)) { StartIEnum(fn); }

void ScriptContext::StopIEnum(void (*fn)(ScriptContext&, float)) {
  if (instance) std::replace(instance->tasks.begin(), instance->tasks.end(), fn, Tick{});
}

void ScriptContext::StopAllIEnums() {
  if (instance) std::fill(instance->tasks.begin(), instance->tasks.end(), nullptr);
}

bool ScriptContext::IsIEnumRunning(void (*fn)(ScriptContext&, float)) const {
  return instance && fn && std::count(instance->tasks.begin(), instance->tasks.end(), fn) > 0;
}
