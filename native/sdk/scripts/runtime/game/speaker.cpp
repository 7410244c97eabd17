// Mixes a mod's sounds into one waveOut stream. Its own volume control would turn the game's down too.
#include <windows.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <map>

#include "../platform.hpp"
#include "lock.hpp"

namespace modu_runtime {

namespace {

constexpr int kRate = 48000, kBlockFrames = kRate / 50, kBlocks = 4;
constexpr size_t kMostVoices = 32;

struct Voice {
  std::shared_ptr<const Sound> sound;
  float volume;
  bool loops;
  // In the sound's frames.
  double at = 0;

  // False once it has ended.
  bool mix_into(std::array<float, 2 * kBlockFrames>& mix) {
    const size_t frames = sound->frames(), channels = sound->channels;
    for (int out = 0; out < kBlockFrames; out++, at += static_cast<double>(sound->rate) / kRate) {
      if (at >= frames && !loops) return false;
      while (at >= frames) at -= frames;
      const size_t first = static_cast<size_t>(at), second = first + 1 < frames ? first + 1
                                                             : loops            ? 0
                                                                                : first;
      for (size_t side = 0; side < 2; side++) {
        const int16_t* const samples = sound->samples.data() + side % channels;
        const float from = samples[first * channels], to = samples[second * channels];
        mix[2 * out + side] += volume * (from + (to - from) * static_cast<float>(at - first));
      }
    }
    return true;
  }
};

class WaveOut : public Speaker {
 public:
  bool open() {
    const WAVEFORMATEX format{WAVE_FORMAT_PCM, 2, kRate, kRate * 4, 4, 16, 0};
    if (waveOutOpen(&device_, WAVE_MAPPER, &format, reinterpret_cast<DWORD_PTR>(wake_), 0, CALLBACK_EVENT) !=
        MMSYSERR_NOERROR) {
      device_ = nullptr;
      return false;
    }
    for (Block& block : blocks_) {
      block.header.lpData = reinterpret_cast<char*>(block.samples);
      block.header.dwBufferLength = sizeof block.samples;
      waveOutPrepareHeader(device_, &block.header, sizeof block.header);
    }
    thread_ = CreateThread(nullptr, 0, feed, this, 0, nullptr);
    return thread_;
  }

  ~WaveOut() override {
    is_closing_ = true;
    SetEvent(wake_);
    if (thread_) {
      WaitForSingleObject(thread_, INFINITE);
      CloseHandle(thread_);
    }
    if (device_) {
      waveOutReset(device_);
      for (Block& block : blocks_) waveOutUnprepareHeader(device_, &block.header, sizeof block.header);
      waveOutClose(device_);
    }
    CloseHandle(wake_);
  }

  int play(const char*, std::shared_ptr<const Sound> sound, float volume, bool loops) override {
    const Lock::Held held(lock_);
    const auto oldest =
        std::find_if(voices_.begin(), voices_.end(), [](const auto& one) { return !one.second.loops; });
    if (voices_.size() >= kMostVoices && oldest != voices_.end()) voices_.erase(oldest);
    voices_[++last_voice_] = {std::move(sound), volume, loops};
    SetEvent(wake_);
    return last_voice_;
  }

  void adjust(int voice, float volume, bool loops) override {
    const Lock::Held held(lock_);
    const auto found = voices_.find(voice);
    if (found == voices_.end()) return;
    found->second.volume = volume;
    found->second.loops = loops;
  }

  void stop(int voice) override {
    const Lock::Held held(lock_);
    voices_.erase(voice);
  }

 private:
  struct Block {
    WAVEHDR header{};
    int16_t samples[2 * kBlockFrames];
  };

  // False in silence, when the stream rests.
  bool fill(Block& block) {
    std::array<float, 2 * kBlockFrames> mix{};
    const Lock::Held held(lock_);
    if (voices_.empty()) return false;
    for (auto voice = voices_.begin(); voice != voices_.end();)
      voice = voice->second.mix_into(mix) ? std::next(voice) : voices_.erase(voice);
    std::transform(mix.begin(), mix.end(), block.samples,
                   [](float level) { return static_cast<int16_t>(std::clamp(level, -32768.0f, 32767.0f)); });
    return true;
  }

  static DWORD WINAPI feed(void* speaker) {
    WaveOut& self = *static_cast<WaveOut*>(speaker);
    while (WaitForSingleObject(self.wake_, INFINITE) == WAIT_OBJECT_0 && !self.is_closing_) {
      for (Block& block : self.blocks_) {
        if (!(block.header.dwFlags & WHDR_INQUEUE) && self.fill(block))
          waveOutWrite(self.device_, &block.header, sizeof block.header);
      }
    }
    return 0;
  }

  const HANDLE wake_ = CreateEventW(nullptr, FALSE, FALSE, nullptr);
  HWAVEOUT device_ = nullptr;
  HANDLE thread_ = nullptr;
  std::atomic<bool> is_closing_ = false;
  Block blocks_[kBlocks];
  Lock lock_;
  std::map<int, Voice> voices_;
  int last_voice_ = 0;
};

}  // namespace

std::unique_ptr<Speaker> open_speaker() {
  auto speaker = std::make_unique<WaveOut>();
  return speaker->open() ? std::move(speaker) : nullptr;
}

}  // namespace modu_runtime
