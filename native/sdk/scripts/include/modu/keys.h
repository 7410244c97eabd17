// The keyboard.
#pragma once

#include "context.h"

namespace ModuCPP {

// clang-format off
constexpr int
    KEY_A = GLFW_KEY_A, KEY_B = GLFW_KEY_B, KEY_C = GLFW_KEY_C, KEY_D = GLFW_KEY_D, KEY_E = GLFW_KEY_E,
    KEY_F = GLFW_KEY_F, KEY_G = GLFW_KEY_G, KEY_H = GLFW_KEY_H, KEY_I = GLFW_KEY_I, KEY_J = GLFW_KEY_J,
    KEY_K = GLFW_KEY_K, KEY_L = GLFW_KEY_L, KEY_M = GLFW_KEY_M, KEY_N = GLFW_KEY_N, KEY_O = GLFW_KEY_O,
    KEY_P = GLFW_KEY_P, KEY_Q = GLFW_KEY_Q, KEY_R = GLFW_KEY_R, KEY_S = GLFW_KEY_S, KEY_T = GLFW_KEY_T,
    KEY_U = GLFW_KEY_U, KEY_V = GLFW_KEY_V, KEY_W = GLFW_KEY_W, KEY_X = GLFW_KEY_X, KEY_Y = GLFW_KEY_Y,
    KEY_Z = GLFW_KEY_Z, KEY_0 = GLFW_KEY_0, KEY_1 = GLFW_KEY_1, KEY_2 = GLFW_KEY_2, KEY_3 = GLFW_KEY_3,
    KEY_4 = GLFW_KEY_4, KEY_5 = GLFW_KEY_5, KEY_6 = GLFW_KEY_6, KEY_7 = GLFW_KEY_7, KEY_8 = GLFW_KEY_8,
    KEY_9 = GLFW_KEY_9, KEY_F1 = GLFW_KEY_F1, KEY_F2 = GLFW_KEY_F2, KEY_F3 = GLFW_KEY_F3,
    KEY_F4 = GLFW_KEY_F4, KEY_F5 = GLFW_KEY_F5, KEY_F6 = GLFW_KEY_F6, KEY_F7 = GLFW_KEY_F7,
    KEY_F8 = GLFW_KEY_F8, KEY_F9 = GLFW_KEY_F9, KEY_F10 = GLFW_KEY_F10, KEY_F11 = GLFW_KEY_F11,
    KEY_F12 = GLFW_KEY_F12, KEY_UP = GLFW_KEY_UP, KEY_DOWN = GLFW_KEY_DOWN, KEY_LEFT = GLFW_KEY_LEFT,
    KEY_RIGHT = GLFW_KEY_RIGHT, KEY_SPACE = GLFW_KEY_SPACE, KEY_ENTER = GLFW_KEY_ENTER,
    KEY_KP_ENTER = GLFW_KEY_KP_ENTER, KEY_ESCAPE = GLFW_KEY_ESCAPE, KEY_TAB = GLFW_KEY_TAB,
    KEY_BACKSPACE = GLFW_KEY_BACKSPACE, KEY_INSERT = GLFW_KEY_INSERT, KEY_DELETE = GLFW_KEY_DELETE,
    KEY_HOME = GLFW_KEY_HOME, KEY_END = GLFW_KEY_END, KEY_PAGE_UP = GLFW_KEY_PAGE_UP,
    KEY_PAGE_DOWN = GLFW_KEY_PAGE_DOWN, KEY_SHIFT_LEFT = GLFW_KEY_LEFT_SHIFT,
    KEY_SHIFT_RIGHT = GLFW_KEY_RIGHT_SHIFT, KEY_CTRL_LEFT = GLFW_KEY_LEFT_CONTROL,
    KEY_CTRL_RIGHT = GLFW_KEY_RIGHT_CONTROL, KEY_ALT_LEFT = GLFW_KEY_LEFT_ALT,
    KEY_ALT_RIGHT = GLFW_KEY_RIGHT_ALT;
// clang-format on

bool KeyDown(ScriptContext& ctx, int key);
bool KeyDown(int key);
// Only in the frame in which the key goes down.
bool KeyPressed(ScriptContext& ctx, int key);
bool KeyPressed(int key);

struct InputFacade {
  // D is +x and W is +y.
  vec2 WASD() const;
  vec2 WASDNormalized() const;
  bool sprint() const;
  bool jump() const;
};

inline constexpr InputFacade input{};

}  // namespace ModuCPP
