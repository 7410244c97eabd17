#include "scene.hpp"

namespace {

UIElementType element_of(ObjectType type) {
  switch (type) {
    case ObjectType::Sprite2D:
      return UIElementType::Sprite2D;
    case ObjectType::Canvas:
      return UIElementType::Canvas;
    case ObjectType::UIImage:
      return UIElementType::Image;
    case ObjectType::UISlider:
      return UIElementType::Slider;
    case ObjectType::UIButton:
      return UIElementType::Button;
    case ObjectType::UIText:
      return UIElementType::Text;
    default:
      return UIElementType::None;
  }
}

}  // namespace

SceneObject::SceneObject(const std::string& objectName, ObjectType objectType, int objectId)
    : id(objectId), name(objectName), type(objectType) {
  ui.type = element_of(type);
  hasUI = ui.type != UIElementType::None;
}

glm::vec3 NormalizeEulerDegrees(const glm::vec3& degrees) { return glm::mod(degrees, 360.0f); }

namespace modu_runtime {

glm::vec2 Placement::point(glm::vec2 fraction, glm::vec2 offset) const {
  const glm::vec2 way = ((fraction - pivot) * size + offset) * scale;
  if (degrees == 0) return at + way;
  const float sine = std::sin(glm::radians(degrees)), cosine = std::cos(glm::radians(degrees));
  return at + glm::vec2(way.x * cosine - way.y * sine, way.x * sine + way.y * cosine);
}

Object& Scene::add(const std::string& name, ObjectType type) {
  objects.push_back(std::make_unique<Object>(name, type, static_cast<int>(by_id_.size())));
  return *by_id_.emplace_back(objects.back().get());
}

void Scene::remove(Object& object) {
  std::vector<int> doomed;
  for (const auto& other : objects)
    if (is_within(*other, object)) doomed.push_back(other->id);
  for (const int id : doomed) by_id_[id] = nullptr;
  for (auto& other : objects) {
    if (find(other->id)) continue;
    other->enabled = false;
    removed_.push_back(std::move(other));
  }
  std::erase(objects, nullptr);
  arrange();
}

Object* Scene::find(std::string_view name) const {
  for (const auto& object : objects)
    if (object->name == name) return object.get();
  return nullptr;
}

Object* Scene::find_original(std::string_view name) const {
  for (const auto& object : objects)
    if (object->origin.name == name) return object.get();
  return nullptr;
}

Object* Scene::own(const SceneObject* object) const {
  Object* const found = object ? find(object->id) : nullptr;
  return found == object ? found : nullptr;
}

std::vector<std::string> Scene::names() const {
  std::vector<std::string> names;
  for (const auto& object : objects) names.push_back(object->name);
  return names;
}

bool Scene::is_within(const Object& object, const Object& ancestor) const {
  const Object* step = &object;
  for (size_t left = objects.size(); step && step != &ancestor && left > 0; left--)
    step = find(step->parentId);
  return step == &ancestor;
}

void Scene::list(Object& object) {
  in_order.push_back({&object, object.parentId, !object.childIds.empty(), object.voice != 0});
  if (object.parent) with_parents_.push_back(&object);
  for (const int id : object.childIds) list(*find(id));
}

void Scene::arrange() {
  for (const auto& object : objects) object->childIds.clear();
  for (const auto& object : objects) {
    Object* const parent = find(object->parentId);
    object->parent = parent && !is_within(*parent, *object) ? parent : nullptr;
    object->parentId = object->parent ? parent->id : -1;
    object->hierarchyEnabled = true;
    if (object->parent) parent->childIds.push_back(object->id);
  }
  in_order.clear();
  with_parents_.clear();
  for (const auto& object : objects)
    if (!object->parent) list(*object);
  inherit_enabled();
}

void Scene::inherit_enabled() const {
  for (Object* const object : with_parents_)
    object->hierarchyEnabled = IsObjectEnabledInHierarchy(*object->parent);
}

}  // namespace modu_runtime
