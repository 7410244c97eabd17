// The scene as items of the injector's HUD, and what the pointer does to them.
#pragma once

#include <ThirdParty/imgui/imgui.h>
#include <jackin/hud.h>

#include <map>

#include "../engine/engine.hpp"

namespace modu_runtime {

// The part of the image that its clip shows: x, y, width and height.
glm::vec4 source_of(const UIElementComponent& ui, const Image& image);

class Hud {
 public:
  explicit Hud(Engine& engine);

  void read_pointer();
  // For each object that is shown or has children, after its parent.
  void place(Object& object);
  void show();

 private:
  const Image* image_of(Object& object);
  const ImGuiStyle& style_of(const Object& object);
  glm::vec2 size_of(Object& object);
  JackinHudItem& add(const Object& object, JackinHudKind kind, const glm::vec4& color);
  JackinHudItem& add_part(const Object& object, const glm::vec4& color, float from, float to);
  JackinHudItem& add_label(const Object& object, const glm::vec4& color, glm::vec2 alignment, float height);
  void draw_text(const Object& object);
  void draw_image(Object& object);
  void draw_button(const Object& object);
  void draw_slider(const Object& object);

  Engine& engine_;
  JackinHudPointer pointer_{};
  int pressed_ = -1;
  std::map<std::string, Image> images_;
  std::vector<Object*> shown_;
  std::vector<JackinHudItem> items_;
  bool is_showing_ = false;
};

}  // namespace modu_runtime
