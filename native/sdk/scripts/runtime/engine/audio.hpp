// Audio sources and one-shots.
#pragma once

#include <map>

#include "../platform.hpp"
#include "core.hpp"
#include "scene.hpp"

namespace modu_runtime {

class Audio {
 public:
  explicit Audio(Core& core) : core_(core) {}

  // Gives its voice, or 0 for a file that cannot be played, which is reported.
  int play(const std::string& path, float volume, bool loops);
  bool start(Object& object);
  void stop(Object& object);
  // Has the object's voice follow its component.
  void update(Object& object);

 private:
  Core& core_;
  std::map<std::string, std::shared_ptr<const Sound>> sounds_;
  // Opened for the first sound.
  std::unique_ptr<Speaker> speaker_;
  bool has_tried_speaker_ = false;
};

}  // namespace modu_runtime
