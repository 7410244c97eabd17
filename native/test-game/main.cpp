// A stand-in for the game: it does what the loader relies on the game to do, and records what it is served.
//
//     MMBN_LC2.exe RECORD_FOLDER [STEP ARGUMENT...]...
#include <algorithm>

#include "test-game/record.hpp"
#include "test-game/step.hpp"

namespace test_game {
namespace {

constexpr int wrong_usage = 2;

Steps all_steps() {
  Steps steps;
  for (const auto family : {audio_steps, emulator_steps, file_steps, frame_steps, gba_call_steps,
                            graphics_steps, native_mod_steps, process_steps, startup_steps})
    std::ranges::copy(family(), std::back_inserter(steps));
  return steps;
}

void run(Arguments words) {
  const Steps steps = all_steps();
  while (!words.empty()) {
    const auto step = std::ranges::find(steps, words.front(), &Step::name);
    if (step == steps.end()) throw std::runtime_error("there is no step " + ascii(words.front()));
    if (words.size() <= step->argument_count)
      throw std::runtime_error(ascii(step->name) + " lacks an argument");
    step->run(words.subspan(1, step->argument_count));
    words = words.subspan(1 + step->argument_count);
  }
}

}  // namespace
}  // namespace test_game

int WINAPI wWinMain(HINSTANCE, HINSTANCE, wchar_t*, int) {
  using namespace test_game;
  std::vector<std::wstring> words(__wargv + 1, __wargv + __argc);
  // Launch options that are meant for someone else.
  std::erase_if(words, [](const std::wstring& word) { return word.starts_with(L"--"); });
  if (words.empty() || !start_record(words.front())) return wrong_usage;
  try {
    run(Arguments(words).subspan(1));
    return 0;
  } catch (const std::exception& error) {
    Event("error").text("message", error.what()).write();
    return 1;
  }
}
