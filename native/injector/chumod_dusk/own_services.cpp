// The services that jackin itself offers, in include/jackin/, to mods of either ABI.
#include <cmath>

#include "injector/chumod_dusk/loader.hpp"
#include "injector/game/find_in_code.hpp"
#include "injector/game/gba.hpp"
#include "injector/game/image.hpp"
#include "injector/game/scan.hpp"
#include "injector/services/exchange.hpp"
#include "injector/services/mid_hooks.hpp"
#include "injector/ui/game_input.hpp"
#include "injector/ui/hook_conflicts.hpp"
#include "injector/ui/hud.hpp"
#include "injector/ui/hud_view.hpp"
#include "injector/ui/panels.hpp"

namespace jackin {

namespace {

constexpr int kRefused = -1;

static_assert(kNoGame == JACKIN_NO_GAME);

int show_items(NativeMod& mod, const JackinHudItem* items, uint32_t count) {
  mod.require_running();
  if (count > JACKIN_HUD_MOST_ITEMS)
    throw Failure(std::to_string(count) + " items are over the limit of " +
                  std::to_string(JACKIN_HUD_MOST_ITEMS));
  check_readable(items, count * sizeof *items, "the list");
  HudLayer layer{static_cast<Owner*>(&mod), mod.name(), {}};
  layer.items.reserve(count);
  for (const JackinHudItem& item : std::span(items, count)) {
    const bool has_text = item.kind == JACKIN_HUD_TEXT || item.kind == JACKIN_HUD_IMAGE;
    layer.items.push_back({item, has_text ? std::string(checked_text(item.text, "an item's text")) : ""});
  }
  if (count > 0) start_hud();
  show_on_hud(std::move(layer));
  return 0;
}

template <class T>
int hand_over(T* into, const T& value) {
  check_writable(into, sizeof value, "the place for the result");
  *into = value;
  return 0;
}

uintptr_t scan_code(NativeMod&, const uint8_t* pattern, const char* mask) {
  const std::string_view checked = checked_text(mask, "the mask");
  check_readable(pattern, checked.size(), "the pattern");
  return reinterpret_cast<uintptr_t>(find_pattern(text_section(), pattern, checked));
}

int find_places(NativeMod&, const uint8_t* pattern, const char* mask, uintptr_t* into, uint32_t room) {
  std::string bits(checked_text(mask, "the mask"));
  check_readable(pattern, bits.size(), "the pattern");
  check_writable(into, room * sizeof *into, "the place for the result");
  std::string bytes(pattern, pattern + bits.size());
  for (size_t at = 0; at < bits.size(); ++at) bytes[at] &= bits[at] = bits[at] == '?' ? '\0' : '\xFF';
  const std::vector<uintptr_t> places = find_in_code(bytes, bits);
  std::copy_n(places.begin(), std::min<size_t>(room, places.size()), into);
  return static_cast<int>(places.size());
}

}  // namespace

#define OFFER(table, field, ...) offer<NativeMod>(table.field, #field, __VA_ARGS__)

void NativeMod::offer_own_services() {
  hud_.version = JACKIN_HUD_VERSION;
  OFFER(hud_, show, show_items, kRefused);
  OFFER(
      hud_, pointer,
      [](NativeMod& mod, JackinHudPointer* into) {
        return hand_over(into, take_hud_pointer(static_cast<Owner*>(&mod)));
      },
      kRefused);

  game_.version = JACKIN_GAME_VERSION;
  game_.loaded = loaded_game;
  game_.load_count = game_load_count;
  game_.read = [](uint32_t address, void* into, uint32_t size) {
    return read_gba(address, into, size) ? 0 : kRefused;
  };
  game_.write = [](uint32_t address, const void* from, uint32_t size) {
    return write_gba(address, from, size) ? 0 : kRefused;
  };
  OFFER(
      game_, input, [](NativeMod&, JackinInput* into) { return hand_over(into, read_game_input()); },
      kRefused);
  OFFER(game_, scan, scan_code);

  if constexpr (kIsX64) {
    hooks_.version = JACKIN_HOOKS_VERSION;
    OFFER(
        hooks_, add,
        [](NativeMod& mod, uintptr_t place, JackinHookHandler handler, void* user) {
          add_mid_hook(mod, place, handler, user, report_hook_conflict);
          return 0;
        },
        kRefused);
    OFFER(
        hooks_, remove,
        [](NativeMod& mod, uintptr_t place) {
          remove_mid_hook(mod, place);
          return 0;
        },
        kRefused);
    OFFER(hooks_, find, find_places, kRefused);
  }

  self_.version = JACKIN_MOD_VERSION;
  OFFER(self_, is_developer_mode, [](NativeMod& mod) { return int{mod.is_developer_mode_}; });
  OFFER(self_, config_stem, [](NativeMod& mod) { return mod.config_stem_.c_str(); });
  OFFER(self_, load_library, [](NativeMod& mod, const char* path) {
    return mod.load_part(widen(checked_text(path, "the path")));
  });
  OFFER(self_, reload, [](NativeMod& mod) { reload_soon(mod); });
  OFFER(self_, need_glyphs,
        [](NativeMod&, const char* text) { note_panel_text(checked_text(text, "the text")); });
}

#undef OFFER

void* NativeMod::service(const char* name) {
  const std::string_view wanted = checked_text(name, "the name");
  // A mod's own comes first, as it did before jackin had any.
  if (void* const published = find_service(*this, wanted)) return published;
  if (wanted == JACKIN_HUD_SERVICE) return &hud_;
  if (wanted == JACKIN_MOD_SERVICE) return &self_;
  if (wanted == JACKIN_HOOKS_SERVICE && kIsX64) return &hooks_;
  if (wanted != JACKIN_GAME_SERVICE) return nullptr;
  follow_game_loads();
  watch_game_input();
  return &game_;
}

}  // namespace jackin
