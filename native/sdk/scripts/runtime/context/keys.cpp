// The calls of GLFW and ImGui by which scripts ask about input.
#include "../engine/engine.hpp"

namespace modu_runtime {

namespace {

// Null where the overlay has the keys.
const Input* game_input() {
  const Engine* const engine = Engine::running();
  return engine && engine->stage.is_current() ? &engine->input : nullptr;
}

}  // namespace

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
  return window &&
         reinterpret_cast<Engine*>(window)->input.is_down(modu_runtime::virtual_key_of_mouse(button));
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
