#include "audio.hpp"

#include <utility>

#include "../files/sound_file.hpp"
#include "../files/text.hpp"

namespace modu_runtime {

namespace {

float audible(float volume) { return volume > 0 ? std::min(volume, 4.0f) : 0; }

}  // namespace

int Audio::play(const std::string& path, float volume, bool loops) {
  if (path.empty()) return 0;
  const auto [sound, is_new] = sounds_.try_emplace(path);
  try {
    if (is_new) {
      const std::optional<std::string> bytes = read_file(locate(core_.folder, path));
      if (!bytes) throw Mistake("is missing; give its path from the mod's folder");
      sound->second = std::make_shared<Sound>(decode_sound(*bytes));
    }
  } catch (const Mistake& mistake) {
    core_.report(Level::kError, "the sound " + in_quotes(path) + " " + mistake.what());
  }
  if (!sound->second) return 0;
  if (!std::exchange(has_tried_speaker_, true) && !(speaker_ = open_speaker()))
    core_.report(Level::kWarning, "no sound device can be opened, so the mod is silent");
  return speaker_ ? speaker_->play(path.c_str(), sound->second, audible(volume), loops) : 0;
}

bool Audio::start(Object& object) {
  stop(object);
  const AudioSourceComponent& source = object.audioSource;
  return (object.voice = play(source.clipPath, source.volume, source.loop)) != 0;
}

void Audio::stop(Object& object) {
  object.has_woken_audio = true;
  if (object.voice) speaker_->stop(std::exchange(object.voice, 0));
}

void Audio::update(Object& object) {
  const AudioSourceComponent& source = object.audioSource;
  if (!object.hasAudioSource || !source.enabled || !IsObjectEnabledInHierarchy(object)) {
    stop(object);
    object.has_woken_audio = false;
  } else if (!std::exchange(object.has_woken_audio, true) && source.playOnStart) {
    start(object);
  } else if (object.voice) {
    speaker_->adjust(object.voice, audible(source.volume), source.loop);
  }
}

}  // namespace modu_runtime
