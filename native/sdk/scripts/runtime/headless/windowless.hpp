// An overlay that no one sees, with a mouse and a keyboard for a test to use.
#pragma once

#include <functional>

#include "../mod/script_mod.hpp"

namespace modu_runtime {

class Windowless {
 public:
  struct Widget {
    ImGuiID id;
    ImRect box;
    std::string label;
    // The top of the id stack that it was drawn under, downwards.
    ImGuiID seeds[3] = {};
  };

  explicit Windowless(ScriptMod& mod);
  ~Windowless();

  // Both give the text that was drawn.
  std::string draw_tab();
  std::string draw_inspectors();
  // Throws Mistake.
  void use(const std::string& label, const char* text);

  // Of the last frame.
  std::vector<Widget> widgets;

 private:
  std::string frame(bool is_read, const std::function<void()>& draw);
  void run_tab(int frames = 1);
  const Widget* find(const std::string& label) const;

  ScriptMod& mod_;
  ImGuiContext* context_;
};

}  // namespace modu_runtime
