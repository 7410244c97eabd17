// Dear ImGui, built so that a script's misuse of it is an exception.
namespace modu_runtime {
void imgui_misused(const char* condition);
}

#define IM_ASSERT(condition) ((condition) ? (void)0 : modu_runtime::imgui_misused(#condition))
#define IMGUI_DISABLE_WIN32_DEFAULT_IME_FUNCTIONS
#ifdef MODU_HEADLESS
#define IMGUI_ENABLE_TEST_ENGINE
#endif

#include <imgui/imgui.cpp>
#include <imgui/imgui_draw.cpp>
#include <imgui/imgui_tables.cpp>
#include <imgui/imgui_widgets.cpp>
