// Keys by GLFW's numbers and by ImGui's, and the calls of those two that scripts make.
#include "../engine/engine.hpp"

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

// Null where the overlay has the keys.
const Input* game_input() {
  const Engine* const engine = Engine::running();
  return engine && engine->stage.is_current() ? &engine->input : nullptr;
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

}  // namespace modu_runtime

namespace ImGui {

static bool IsKeyIndexPressed(int code, bool repeat) {
  const ImGuiIO& io = GetIO();
  return io.KeysDownDuration[code] == 0 ||
         (repeat && GetKeyPressedAmount(code, io.KeyRepeatDelay, io.KeyRepeatRate) > 0);
}

bool Later::IsKeyDown(ImGuiKey key) {
  const int code = modu_runtime::virtual_key_of_imgui(key);
  const auto* const input = modu_runtime::game_input();
  return input ? input->is_down(code) : GImGui && GetIO().KeysDown[code];
}

bool Later::IsKeyPressed(ImGuiKey key, bool repeat) {
  const int code = modu_runtime::virtual_key_of_imgui(key);
  const auto* const input = modu_runtime::game_input();
  return input ? input->is_pressed(code) : IsKeyDown(key) && IsKeyIndexPressed(code, repeat);
}

bool Later::IsKeyReleased(ImGuiKey key) {
  const int code = modu_runtime::virtual_key_of_imgui(key);
  const auto* const input = modu_runtime::game_input();
  return input ? input->is_released(code)
               : GImGui && GetIO().KeysDownDurationPrev[code] >= 0 && !IsKeyDown(key);
}

}  // namespace ImGui

GLFWwindow* glfwGetCurrentContext() { return reinterpret_cast<GLFWwindow*>(Engine::running()); }

int glfwGetKey(GLFWwindow* window, int key) {
  return ScriptGame{reinterpret_cast<Engine*>(window)}.KeyDown(key);
}

int glfwGetMouseButton(GLFWwindow* window, int button) {
  return window && reinterpret_cast<Engine*>(window)->input.is_down(
                       modu_runtime::code_at(modu_runtime::kMouseButtons, button));
}

void glfwGetCursorPos(GLFWwindow* window, double* x, double* y) {
  const glm::vec2 pointer = ScriptGame{reinterpret_cast<Engine*>(window)}.Pointer();
  if (x) *x = pointer.x;
  if (y) *y = pointer.y;
}

double glfwGetTime() { return Engine::running() ? Engine::running()->time : 0; }

int glfwJoystickPresent(int joystick) { return joystick == GLFW_JOYSTICK_1 && Engine::running(); }
int glfwJoystickIsGamepad(int joystick) { return glfwJoystickPresent(joystick); }

int glfwGetGamepadState(int joystick, GLFWgamepadstate* state) {
  if (!glfwJoystickPresent(joystick)) return GLFW_FALSE;
  using enum PadButton;
  const ScriptGame game{Engine::running()};
  const auto down = [&](PadButton button) -> unsigned char { return game.PadDown(button); };
  const auto trigger = [&](PadButton button) { return down(button) ? 1.0f : -1.0f; };
  const glm::vec2 left = game.LeftStick(), right = game.RightStick();
  *state = {
      {down(A), down(B), down(X), down(Y), down(LeftShoulder), down(RightShoulder), down(Back), down(Start),
       GLFW_RELEASE, down(LeftStick), down(RightStick), down(Up), down(Right), down(Down), down(Left)},
      {left.x, -left.y, right.x, -right.y, trigger(LeftTrigger), trigger(RightTrigger)}};
  return GLFW_TRUE;
}
