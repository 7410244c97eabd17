// Keys by GLFW's numbers and by ImGui's, as virtual-key codes.
#include "input.hpp"

#include <GLFW/glfw3.h>
#include <ThirdParty/imgui/imgui.h>

namespace modu_runtime {

namespace {

// Each run of GLFW's numbers, from its first key's virtual-key code.
constexpr struct {
  int first, last, code;
} kKeyRuns[] = {
    {GLFW_KEY_SPACE, GLFW_KEY_SPACE, 0x20},
    {GLFW_KEY_0, GLFW_KEY_9, '0'},
    {GLFW_KEY_A, GLFW_KEY_Z, 'A'},
    {GLFW_KEY_APOSTROPHE, GLFW_KEY_APOSTROPHE, 0xDE},
    {GLFW_KEY_COMMA, GLFW_KEY_SLASH, 0xBC},
    {GLFW_KEY_SEMICOLON, GLFW_KEY_SEMICOLON, 0xBA},
    {GLFW_KEY_EQUAL, GLFW_KEY_EQUAL, 0xBB},
    {GLFW_KEY_LEFT_BRACKET, GLFW_KEY_RIGHT_BRACKET, 0xDB},
    {GLFW_KEY_GRAVE_ACCENT, GLFW_KEY_GRAVE_ACCENT, 0xC0},
    {GLFW_KEY_F1, GLFW_KEY_F12, 0x70},
    {GLFW_KEY_KP_0, GLFW_KEY_KP_9, 0x60},
};

constexpr uint8_t kFromEscape[] = {0x1B, 0x0D, 0x09, 0x08, 0x2D, 0x2E, 0x27,
                                   0x25, 0x28, 0x26, 0x21, 0x22, 0x24, 0x23};
constexpr uint8_t kFromCapsLock[] = {0x14, 0x91, 0x90, 0x2C, 0x13};
constexpr uint8_t kFromKeypadDecimal[] = {0x6E, 0x6F, 0x6A, 0x6D, 0x6B, 0x0D};
constexpr uint8_t kFromLeftShift[] = {0xA0, 0xA2, 0xA4, 0x5B, 0xA1, 0xA3, 0xA5, 0x5C, 0x5D};
constexpr uint8_t kImGuiKeys[ImGuiKey_COUNT] = {0x09, 0x25, 0x27, 0x26, 0x28, 0x21, 0x22, 0x24,
                                                0x23, 0x2D, 0x2E, 0x08, 0x20, 0x0D, 0x1B, 0x0D,
                                                'A',  'C',  'V',  'X',  'Y',  'Z'};
constexpr uint8_t kMouseButtons[] = {1, 2, 4};

template <size_t kCount>
int code_at(const uint8_t (&codes)[kCount], int64_t index) {
  return static_cast<uint64_t>(index) < kCount ? codes[index] : 0;
}

}  // namespace

int virtual_key_of_glfw(int key) {
  for (const auto& run : kKeyRuns)
    if (key >= run.first && key <= run.last) return run.code + key - run.first;
  const int64_t wide = key;
  return code_at(kFromEscape, wide - GLFW_KEY_ESCAPE) | code_at(kFromCapsLock, wide - GLFW_KEY_CAPS_LOCK) |
         code_at(kFromKeypadDecimal, wide - GLFW_KEY_KP_DECIMAL) |
         code_at(kFromLeftShift, wide - GLFW_KEY_LEFT_SHIFT);
}

int virtual_key_of_imgui(int key) {
  return key >> 8 == ImGuiKey_None >> 8 ? key & 0xFF : code_at(kImGuiKeys, key);
}

int virtual_key_of_mouse(int button) { return code_at(kMouseButtons, button); }

}  // namespace modu_runtime
