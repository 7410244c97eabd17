#pragma once

#include <future>
#include <map>

#include "injector/ui/fonts.hpp"
#include "injector/ui/mod_browser.hpp"

namespace jackin {

// What the overlay shows: the mods, the live log, and whatever mods draw themselves.
class OverlayView {
 public:
  OverlayView(Catalog catalog, std::string key_name);

  void on_open(FontAtlas& fonts);
  // False once the player has closed it.
  bool draw(Input& input, FontAtlas& fonts);

 private:
  void draw_tabs(const Input& input, float footer_height);
  void draw_log(const Input& input, float footer_height);
  void add_dropped(Input& input, FontAtlas& fonts);
  void tell_of_live_mods();
  bool draw_footer(const Input& input);

  ModBrowser browser_;
  std::string key_name_;
  // The mods whose live.lua was started at this launch, each with its tick as last seen.
  std::map<std::string, bool> live_ticks_;
  // Each of these starts a host, which takes too long for a frame.
  std::future<std::string> saving_;
  std::future<protocol::Catalog> adding_;
  std::string save_outcome_;
  std::vector<std::string> log_lines_;
  uint64_t log_cursor_ = 0;
  int tab_ = 0;
};

}  // namespace jackin
