#include "injector/ui/hud.hpp"

#include <algorithm>
#include <deque>
#include <mutex>
#include <optional>
#include <ranges>
#include <utility>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

constexpr size_t kMostWaitingClicks = 32;

struct Touch {
  HudControl control;
  ImVec2 within;
};

struct Hud {
  std::mutex mutex;
  HudLayers layers;
  std::vector<HudControl> controls;
  std::optional<ImVec2> pointer;
  std::optional<HudControl> held;
  std::deque<Touch> clicks;
};

// Not finite for a control without an area.
ImVec2 place_within(const HudControl& control, ImVec2 point) {
  const float x = point.x - control.corner.x, y = point.y - control.corner.y;
  const float area = control.across.x * control.down.y - control.across.y * control.down.x;
  return {(x * control.down.y - y * control.down.x) / area,
          (y * control.across.x - x * control.across.y) / area};
}

std::optional<HudControl> hovered_control(const Hud& hud) {
  if (!hud.pointer) return std::nullopt;
  for (const HudControl& control : hud.controls | std::views::reverse) {
    const ImVec2 at = place_within(control, *hud.pointer);
    if (at.x >= 0 && at.x <= 1 && at.y >= 0 && at.y <= 1) return control;
  }
  return std::nullopt;
}

Touch touch_of(const HudControl& control, ImVec2 pointer) {
  const ImVec2 at = place_within(control, pointer);
  return {control, {std::clamp(at.x, 0.f, 1.f), std::clamp(at.y, 0.f, 1.f)}};
}

}  // namespace

void show_on_hud(HudLayer layer) {
  Hud& hud = immortal<Hud>();
  std::shared_ptr<const HudLayer> shown = std::make_shared<HudLayer>(std::move(layer));
  const std::lock_guard lock(hud.mutex);
  const auto place = std::ranges::find(hud.layers, shown->owner, &HudLayer::owner);
  if (place == hud.layers.end())
    hud.layers.push_back(shown);
  else
    place->swap(shown);
}

void remove_from_hud(const void* owner) {
  Hud& hud = immortal<Hud>();
  const std::lock_guard lock(hud.mutex);
  // Its place is kept, so that a reload does not bring it to the top.
  const auto place = std::ranges::find(hud.layers, owner, &HudLayer::owner);
  if (place != hud.layers.end()) *place = std::make_shared<HudLayer>(HudLayer{owner, {}, {}});
  std::erase_if(hud.clicks, [owner](const Touch& click) { return click.control.owner == owner; });
}

JackinHudPointer take_hud_pointer(const void* owner) {
  Hud& hud = immortal<Hud>();
  const std::lock_guard lock(hud.mutex);
  JackinHudPointer pointer{};
  std::optional<Touch> touch;
  if (const auto hovered = hovered_control(hud); hovered && hovered->owner == owner)
    pointer.hovered = hovered->number;
  const auto click =
      std::ranges::find_if(hud.clicks, [owner](const Touch& one) { return one.control.owner == owner; });
  if (click != hud.clicks.end()) {
    pointer.clicked = click->control.number;
    touch = *click;
    hud.clicks.erase(click);
  }
  if (hud.held && hud.held->owner == owner) {
    pointer.held = hud.held->number;
    touch = touch_of(*hud.held, *hud.pointer);
  }
  if (touch) std::tie(pointer.x, pointer.y) = std::pair{touch->within.x, touch->within.y};
  return pointer;
}

HudLayers hud_layers() {
  Hud& hud = immortal<Hud>();
  const std::lock_guard lock(hud.mutex);
  HudLayers shown;
  std::ranges::copy_if(hud.layers, std::back_inserter(shown),
                       [](const auto& layer) { return !layer->items.empty(); });
  return shown;
}

void place_hud_controls(std::vector<HudControl> controls) {
  Hud& hud = immortal<Hud>();
  const std::lock_guard lock(hud.mutex);
  hud.controls = std::move(controls);
}

bool point_at_hud(UINT message, bool is_button_down, ImVec2 fraction_of_window) {
  Hud& hud = immortal<Hud>();
  const std::lock_guard lock(hud.mutex);
  hud.pointer = fraction_of_window;
  if (message == WM_MOUSEMOVE) {
    // It was released outside the window.
    if (!is_button_down) hud.held.reset();
    return false;
  }
  const std::optional<HudControl> hovered = hovered_control(hud);
  if (message != WM_LBUTTONUP) return (hud.held = hovered).has_value();
  const std::optional<HudControl> held = std::exchange(hud.held, std::nullopt);
  if (held && hovered && held->owner == hovered->owner && held->number == hovered->number) {
    hud.clicks.push_back(touch_of(*held, fraction_of_window));
    if (hud.clicks.size() > kMostWaitingClicks) hud.clicks.pop_front();
  }
  return held.has_value();
}

float hud_scale(ImVec2 picture) {
  return std::min(picture.x / JACKIN_HUD_WIDTH, picture.y / JACKIN_HUD_HEIGHT);
}

}  // namespace jackin
