#pragma once

#include "injector/ui/input.hpp"

namespace jackin {

// A window on the game's own thread, sharp at any DPI whatever the game's manifest says.
class LauncherWindow {
 public:
  // Throws a Failure where there is no display.
  LauncherWindow();
  LauncherWindow(const LauncherWindow&) = delete;
  ~LauncherWindow();

  HWND handle() const { return window_; }
  Input& input() { return input_; }
  float scale() const { return scale_; }
  // Handles waiting messages. False once the player has closed the window.
  bool pump();
  bool take_resize();

 private:
  static LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM w, LPARAM l);
  void place();

  void* game_dpi_awareness_;
  HWND window_ = nullptr;
  Input input_;
  float scale_ = 1;
  bool closed_ = false, resized_ = false;
};

}  // namespace jackin
