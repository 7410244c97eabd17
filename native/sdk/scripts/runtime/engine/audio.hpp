// Audio sources and one-shots.
#pragma once

#include <map>

#include "../platform.hpp"
#include "scene.hpp"

class Engine;

namespace modu_runtime {

class Audio {
 public:
  explicit Audio(Engine& engine) : engine_(engine) {}

  // Gives its voice, or 0 for a file that cannot be played, which is reported.
  int play(const std::string& path, float volume, bool loops);
  bool start(Object& object);
  void stop(Object& object);
  // Has the object's voice follow its component.
  void update(Object& object);

 private:
  Engine& engine_;
  std::map<std::string, std::shared_ptr<const Sound>> sounds_;
  // Opened for the first sound.
  std::unique_ptr<Speaker> speaker_;
  bool has_tried_speaker_ = false;
};

}  // namespace modu_runtime
