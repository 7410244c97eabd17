// A Dusk mod. It counts key presses with a hook, and has a tab and a menu item in the overlay.
#include <imgui.h>
#include <windows.h>

#include <atomic>
#include <dusk/hook.hpp>
#include <string>

DUSK_REQUIRE_API_VERSION

namespace {

using Translate = dusk::HookAt<struct TranslateTag, decltype(TranslateMessage)>;

std::atomic<unsigned> presses{0};
std::string about;

int32_t count_press(void* args) {
  const MSG* const message = dusk::arg<const MSG*>(args, 0);
  if (message->message == WM_KEYDOWN && !(HIWORD(message->lParam) & KF_REPEAT)) ++presses;
  return 0;
}

void draw_tab(void*) {
  if (ImGui::Button("Start again", {-1, 3 * ImGui::GetFrameHeight()}))
    dusk::g_api->log_info("started again after %u presses", presses.exchange(0));
  ImGui::Text("Presses: %u", presses.load());
  ImGui::TextWrapped("%s", about.c_str());
}

void draw_menu_item(void*) {
  if (ImGui::MenuItem("Log the key count")) dusk::g_api->log_info("%u presses so far", presses.load());
}

}  // namespace

void mod_init(DuskModAPI* api) {
  dusk::init(api);
  size_t size = 0;
  if (void* const text = api->load_resource("about.txt", &size)) {
    about.assign(static_cast<const char*>(text), size);
    api->free_resource(text);
  }
  // For a function of the game's own, the address would come from a pattern scan.
  const FARPROC address = GetProcAddress(GetModuleHandleW(L"user32.dll"), "TranslateMessage");
  dusk::hookAddPre<Translate>(reinterpret_cast<void*>(address), count_press);
  api->register_tab_content(draw_tab, nullptr);
  api->register_menu_item(draw_menu_item, nullptr);
}

void mod_tick(DuskModAPI*) {}
