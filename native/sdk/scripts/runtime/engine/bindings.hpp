// AutoSetting. A variable is touched only while it is known to be alive: within the call that binds it, for
// the rest of that hook, and at any time if it lies in the instance's storage.
#pragma once

#include <SceneObject.h>

#include <deque>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "core.hpp"
#include "script_state.hpp"

namespace modu_runtime {

enum class BoundType { kBool, kInt, kFloat, kVec3, kString, kBuffer };

// A value of any of those types.
struct Datum {
  glm::dvec3 numbers{0.0};
  std::string text;

  bool operator==(const Datum& other) const { return numbers == other.numbers && text == other.text; }
};

std::optional<Datum> parse_setting(const ScriptSetting& setting, BoundType type);
ScriptSetting setting_for(const std::string& key, const Datum& datum, BoundType type);
ScriptSetting* find_setting(ScriptComponent* script, std::string_view key);

struct Binding {
  enum class Home { kStorage, kStack, kElsewhere };

  std::string key;
  BoundType type = BoundType::kBool;
  Home home = Home::kElsewhere;
  void* address = nullptr;
  size_t size = 0;
  uint32_t call = 0;
  // Where its setting was found, or else how many settings there were.
  size_t index = SIZE_MAX;
  std::optional<std::string> seen;
  // The variable as it was last loaded or saved.
  Datum saved;
  // Its value, while another instance is using the same static variable.
  std::optional<Datum> put_aside;
};

struct SharedVariable {
  Binding* user = nullptr;
  Datum initial;
};
using SharedVariables = std::unordered_map<const void*, SharedVariable>;

class Bindings {
 public:
  Bindings(ScriptState& script, Core& core, SharedVariables& shared)
      : script_(script), core_(core), shared_(shared) {}
  ~Bindings();

  void bind(std::string_view key, BoundType type, void* address, size_t size = 0);
  void save();
  // Stores a setting, and gives it to the variable if that can be done now.
  void store(const ScriptSetting& setting);
  // Reports a setting of another type.
  std::optional<Datum> parse(const ScriptSetting& setting, BoundType type) const;
  void report_misfit(const ScriptSetting& setting, const std::string& wanted) const;

  Binding::Home home_of(const void* address) const;
  const std::deque<Binding>& all() const { return all_; }

 private:
  Binding& find(std::string_view key);
  void move(Binding& binding, BoundType type, void* address, size_t size);
  void take_turn(Binding& binding);
  void release(Binding& binding);
  void load_if_changed(Binding& binding);

  ScriptState& script_;
  Core& core_;
  SharedVariables& shared_;
  std::deque<Binding> all_;
  // A script binds in the same order every time.
  size_t expected_ = 0;
};

}  // namespace modu_runtime
