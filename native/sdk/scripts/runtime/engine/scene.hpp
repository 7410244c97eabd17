#pragma once

#include <SceneObject.h>

#include <memory>

#include "instance.hpp"

namespace modu_runtime {

struct Image {
  // Empty if the file cannot be shown.
  std::string path;
  glm::vec2 size{0.0f};
};

// Where an object's rectangle is. Its children count from it.
struct Placement {
  // The point of the window that `at` counts from.
  glm::vec2 anchor{0.0f};
  glm::vec2 at{0.0f}, pivot{0.0f}, size{0.0f}, scale{1.0f};
  float degrees = 0;
  // A canvas without a size stands for the whole window.
  bool is_window = false;

  // `fraction` of the way across and down the rectangle, and then `offset` along its sides.
  glm::vec2 point(glm::vec2 fraction, glm::vec2 offset = glm::vec2(0.0f)) const;
};

// Apart, so that it shares a cache line with the first members of SceneObject.
struct FrameState {
  // Where both of its positions were when they last agreed.
  glm::vec2 settled{0.0f};
};

struct alignas(64) Object : FrameState, SceneObject {
  using SceneObject::SceneObject;

  void move_to(const glm::vec3& place) { settled = ui.position = position = place; }

  // A script has written one of the two positions; the other follows.
  void settle() {
    if (ui.position != settled)
      move_to({ui.position, position.z});
    else if (glm::vec2(position) != settled)
      move_to(position);
  }

  // One for each of `scripts`.
  std::vector<std::unique_ptr<Instance>> instances;
  Origin origin;
  bool is_renamed = false;
  Object* parent = nullptr;
  Placement placement;
  // Of its audio source.
  int voice = 0;
  bool has_woken_audio = false, has_woken_animation = false;
  float clip_time = 0;
  // The last image that it showed, so that the HUD need not look it up.
  std::string image_name;
  const Image* image = nullptr;
};

class Scene {
 public:
  Object& add(const std::string& name, ObjectType type);
  // With its descendants. They stay in memory, switched off, since a script may have kept a pointer to one.
  void remove(Object& object);

  Object* find(int id) const { return static_cast<size_t>(id) < by_id_.size() ? by_id_[id] : nullptr; }
  Object* find(std::string_view name) const;
  // By the name that the mod gave it, as the mod's own files do not know of a player's renaming.
  Object* find_original(std::string_view name) const;
  // Null for an object that a script has made by itself.
  Object* own(const SceneObject* object) const;
  std::vector<std::string> names() const;
  // Whether `object` is `ancestor` or lies under it.
  bool is_within(const Object& object, const Object& ancestor) const;

  // Call after an object has come, gone or changed its parent.
  void arrange();
  void inherit_enabled() const;

  // In the file's order.
  std::vector<std::unique_ptr<Object>> objects;
  struct Node {
    Object* object;
    // As they were when the scene was arranged.
    int parent_id;
    bool has_children;
    // Stays set, so that a source that is taken away falls silent.
    bool has_had_audio;
  };
  // Each parent before its children.
  std::vector<Node> in_order;
  bool is_y_up = false;

 private:
  void list(Object& object);

  std::vector<Object*> by_id_{nullptr};
  std::vector<Object*> with_parents_;
  std::vector<std::unique_ptr<Object>> removed_;
};

int clip_count(const UIElementComponent& ui);
float animation_length(const AnimationComponent& animation);
void apply_animation(Object& object);
// Moves its body, animation and clips on.
void advance(Object& object, float dt, bool is_y_up);

}  // namespace modu_runtime
