// Widgets for an inspector that is written by hand. Each gives whether it changed its value.
#pragma once

#include "context.h"

namespace ModuCPP {

// These bind their value and save an edit. Without `keyOverride`, "Walk Speed" is saved as `walk_speed`.
bool EditBool(const char* label, bool& value, const char* keyOverride = nullptr);
bool EditInt(const char* label, int& value, int step = 1, int stepFast = 100,
             const char* keyOverride = nullptr);
bool EditFloat(const char* label, float& value, float speed = 0.1f, float minValue = 0.0f,
               float maxValue = 0.0f, const char* format = "%.2f", const char* keyOverride = nullptr);
bool EditVec3(const char* label, vec3& value, float speed = 0.1f, float minValue = 0.0f,
              float maxValue = 0.0f, const char* format = "%.2f", const char* keyOverride = nullptr);
bool EditString(const char* label, std::string& value, size_t capacity = 512,
                const char* keyOverride = nullptr, ImGuiInputTextFlags flags = 0, bool multiline = false,
                float multilineHeight = 90.0f);

// These only edit. Bind their values with BindSetting, BindArray and BindArray2D.
bool EditClipSelector(const char* label, int& clipIndex);
// The directions are down, up, right and left.
bool EditDirectionalClipGrid(std::array<int, 4>& idleClips, std::array<std::array<int, 4>, 4>& walkClips);

namespace detail {
bool EditSounds(const char* heading, std::string* sounds, size_t count, const char* itemPrefix);
}

template <size_t N>
bool EditSoundSet(const char* heading, std::array<std::string, N>& sounds, const char* itemPrefix = "Sound") {
  return detail::EditSounds(heading, sounds.data(), N, itemPrefix);
}

}  // namespace ModuCPP
