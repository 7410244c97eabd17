// ScriptContext: settings.
#include <modu/fields.h>

#include "../engine/engine.hpp"

using namespace modu_runtime;

namespace {

std::optional<Datum> typed_setting(const ScriptContext& context, const std::string& key, BoundType type) {
  const ScriptSetting* const setting = find_setting(context.script, key);
  if (!setting) return std::nullopt;
  return context.instance ? context.instance->bindings.parse(*setting, type) : parse_setting(*setting, type);
}

// A script may point a copy of its context at another script.
void store_setting(ScriptContext& context, const ScriptSetting& setting) {
  if (context.instance && context.instance->component() == context.script)
    return context.instance->bindings.store(setting);
  if (ScriptSetting* const old = find_setting(context.script, setting.key))
    *old = setting;
  else if (context.script)
    context.script->settings.push_back(setting);
  context.MarkDirty();
}

void bind_setting(ScriptContext& context, std::string_view key, BoundType type, void* variable,
                  size_t size = 0) {
  if (context.instance) context.instance->bindings.bind(key, type, variable, size);
}

}  // namespace

std::string ScriptContext::GetSetting(const std::string& key, const std::string& fallback) const {
  const ScriptSetting* const setting = find_setting(script, key);
  return setting ? setting->value : fallback;
}

bool ScriptContext::GetSettingBool(const std::string& key, bool fallback) const {
  const std::optional<Datum> datum = typed_setting(*this, key, BoundType::kBool);
  return datum ? datum->numbers.x != 0 : fallback;
}

float ScriptContext::GetSettingFloat(const std::string& key, float fallback) const {
  const std::optional<Datum> datum = typed_setting(*this, key, BoundType::kFloat);
  return datum ? static_cast<float>(datum->numbers.x) : fallback;
}

glm::vec3 ScriptContext::GetSettingVec3(const std::string& key, const glm::vec3& fallback) const {
  const std::optional<Datum> datum = typed_setting(*this, key, BoundType::kVec3);
  return datum ? glm::vec3(datum->numbers) : fallback;
}

void ScriptContext::SetSetting(const std::string& key, const std::string& value) {
  store_setting(*this, {key, value});
}

void ScriptContext::SetSettingBool(const std::string& key, bool value) {
  store_setting(*this, setting_for(key, {{value, 0, 0}, ""}, BoundType::kBool));
}

void ScriptContext::SetSettingFloat(const std::string& key, float value) {
  store_setting(*this, setting_for(key, {{value, 0, 0}, ""}, BoundType::kFloat));
}

void ScriptContext::SetSettingVec3(const std::string& key, const glm::vec3& value) {
  store_setting(*this, setting_for(key, {value, ""}, BoundType::kVec3));
}

#define AUTO_SETTING(Type, bound)                                        \
  void ScriptContext::AutoSetting(const std::string& key, Type& value) { \
    bind_setting(*this, key, bound, &value);                             \
  }                                                                      \
  void ScriptContext::AutoSetting(const char* key, Type& value) {        \
    bind_setting(*this, key ? key : "", bound, &value);                  \
  }

AUTO_SETTING(bool, BoundType::kBool)
AUTO_SETTING(int, BoundType::kInt)
AUTO_SETTING(float, BoundType::kFloat)
AUTO_SETTING(glm::vec3, BoundType::kVec3)
AUTO_SETTING(std::string, BoundType::kString)

#undef AUTO_SETTING

void ScriptContext::AutoSetting(const std::string& key, char* buffer, size_t bufferSize) {
  if (buffer && bufferSize > 0) bind_setting(*this, key, BoundType::kBuffer, buffer, bufferSize);
}

void ScriptContext::SaveAutoSettings() {
  if (!instance) return;
  if (instance->fields) instance->fields->Save(*this);
  instance->bindings.save();
}

void ScriptContext::MarkDirty() {
  if (engine) engine->note_changed_setting();
}
