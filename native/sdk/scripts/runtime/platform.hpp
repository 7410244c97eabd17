// What differs between systems, and between the game and a test.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace modu_runtime {

#ifdef _WIN32
using NativePath = const wchar_t*;
#else
using NativePath = const char*;
#endif

// files/system.cpp has these.
bool move_over(NativePath from, NativePath to);
uint64_t file_stamp(NativePath path);
void* find_symbol(void* library, const char* name);

struct Sound {
  // The channels of each frame, one after another.
  std::vector<int16_t> samples;
  int channels = 0;
  int rate = 0;

  size_t frames() const { return samples.size() / channels; }
};

class Speaker {
 public:
  virtual ~Speaker() = default;
  // Gives the voice's number, which is never 0.
  virtual int play(const char* name, std::shared_ptr<const Sound> sound, float volume, bool loops) = 0;
  // These do nothing to a voice that has ended.
  virtual void adjust(int voice, float volume, bool loops) = 0;
  virtual void stop(int voice) = 0;
};

// game/ and headless/ each have this. Null if there is nothing to play on.
std::unique_ptr<Speaker> open_speaker();

}  // namespace modu_runtime
