// Joins a mod's copy of Dear ImGui to the overlay's. add_dusk_mod compiles it into every mod that draws.
#include <imgui.h>
#include <windows.h>

namespace {

// Either copy may free what the other allocated. Done as the DLL loads, before mod_init can allocate.
const struct SharedAllocators {
  SharedAllocators() {
    using Get = void (*)(ImGuiMemAllocFunc*, ImGuiMemFreeFunc*, void**);
    const FARPROC get = GetProcAddress(GetModuleHandleW(L"injector.dll"), "jackin_imgui_allocators");
    if (!get) return;
    ImGuiMemAllocFunc allocate;
    ImGuiMemFreeFunc release;
    void* userdata;
    reinterpret_cast<Get>(reinterpret_cast<void*>(get))(&allocate, &release, &userdata);
    ImGui::SetAllocatorFunctions(allocate, release, userdata);
  }
} shared_allocators;

}  // namespace

extern "C" __declspec(dllexport) void dusk_mod_set_imgui_ctx(void* context) {
  ImGui::SetCurrentContext(static_cast<ImGuiContext*>(context));
}
