// The mod's tab in the overlay.
#pragma once

#include "../engine/engine.hpp"
#include "../files/fields.hpp"
#include "../frame/scripts.hpp"
#include "../store/store.hpp"

namespace modu_runtime {

class Editor {
 public:
  Editor(Engine& engine, Scripts& scripts, Store& store)
      : engine_(engine), scripts_(scripts), store_(store) {}

  void draw();

 private:
  // editor.cpp
  void draw_tabs();
  void draw_toolbar();
  void draw_scene();
  void draw_node(Object& object);
  void add_object(const std::string& type);
  void remove_object(Object& object);
  void ask_for_glyphs() const;

  // inspector.cpp
  void draw_inspector(Object& object);
  void draw_name(Object& object);
  void draw_parent(Object& object);
  void draw_field(Object& object, const Field& field);
  void draw_components(Object& object);
  // False once the script is removed.
  bool draw_script(Object& object, size_t slot);
  void draw_script_inspector(Object& object, Instance& instance);
  void draw_additions(Object& object);
  void rename(Object& object, const std::string& name);
  void note(Object& object, const Field& field);

  Engine& engine_;
  Scripts& scripts_;
  Store& store_;
  bool has_been_drawn_ = false;
  const ScriptWindow* just_opened_ = nullptr;
  // Why the last edit was refused.
  std::string refusal_;
};

}  // namespace modu_runtime
