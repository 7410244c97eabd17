// The game's keys and buttons, as they were at the start of this frame and the last.
#pragma once

#include <jackin/game.h>

namespace modu_runtime {

// 0 for a key that Windows does not have.
int virtual_key_of_glfw(int key);
int virtual_key_of_imgui(int key);
int virtual_key_of_mouse(int button);

struct Input {
  JackinInput now{}, before{};

  // A tap between two frames is down for one.
  bool is_down(int code) const { return code && (now.keys[code] || is_pressed(code)); }
  bool is_pressed(int code) const { return code && now.key_presses[code] != before.key_presses[code]; }
  bool is_released(int code) const {
    return code && !now.keys[code] && (before.keys[code] || is_pressed(code));
  }
};

}  // namespace modu_runtime
