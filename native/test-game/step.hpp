// A step is one thing that the stand-in does, named on its command line.
#pragma once

#include <windows.h>

#include <cstddef>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace test_game {

using Arguments = std::span<const std::wstring>;

struct Step {
  std::wstring_view name;
  std::size_t argument_count;
  void (*run)(Arguments);
};

using Steps = std::vector<Step>;

// One family to a file in steps/.
Steps audio_steps();
Steps emulator_steps();
Steps file_steps();
Steps frame_steps();
Steps gba_call_steps();
Steps graphics_steps();
Steps native_mod_steps();
Steps process_steps();
Steps startup_steps();

/// The title by which the loader knows the game's window.
const char* game_title();

/// For the names of exports, which are ASCII.
inline std::string ascii(std::wstring_view text) { return {text.begin(), text.end()}; }

template <typename Function>
Function* find_function(const wchar_t* module, const std::string& name) {
  const FARPROC function = GetProcAddress(LoadLibraryW(module), name.c_str());
  if (!function) throw std::runtime_error(ascii(module) + " does not export " + name);
  return reinterpret_cast<Function*>(reinterpret_cast<void*>(function));
}

}  // namespace test_game
