// Differences from the mod's scene, as a player's file holds them. docs/scene.md has the format.
#pragma once

#include <functional>

#include "value.hpp"

namespace modu_runtime {

class Edits {
 public:
  Edits() = default;
  // Throws Mistake.
  Edits(const std::string& text, const std::string& file);

  // The table of an object's or a script's edits, which is made on first use.
  Value& of(Origin& object);
  Value& of(Origin& object, Origin& script);

  // Also gives each object and script of `scene` its origin. An edit of something that is gone is kept.
  void apply_to(Value& scene, const std::function<void(const std::string&)>& warn) const;
  std::string text() const;

 private:
  Value root_;
};

}  // namespace modu_runtime
