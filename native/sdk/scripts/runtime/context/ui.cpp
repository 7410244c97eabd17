// ScriptContext: text, buttons, sliders and sprites.
#include "../engine/engine.hpp"
#include "../files/text.hpp"

using namespace modu_runtime;

namespace {

UIElementComponent* element(SceneObject* object, UIElementType type) {
  return object && object->hasUI && object->ui.type == type ? &object->ui : nullptr;
}

int clip_named(const ScriptContext& context, const std::string& name) {
  for (int index = 0; index < context.GetSpriteClipCount(); index++)
    if (context.GetSpriteClipNameAt(index) == trimmed(name)) return index;
  return -1;
}

float progress(float elapsed, float duration) { return elapsed < duration ? elapsed / duration : 1; }

}  // namespace

bool ScriptContext::IsUIButtonPressed() const {
  return element(object, UIElementType::Button) && object->ui.buttonPressed;
}
bool ScriptContext::IsUIInteractable() const { return object && object->ui.interactable; }

void ScriptContext::SetUIInteractable(bool interactable) {
  if (object) object->ui.interactable = interactable;
}

float ScriptContext::GetUISliderValue() const {
  return element(object, UIElementType::Slider) ? object->ui.sliderValue : 0;
}

void ScriptContext::SetUISliderValue(float value) {
  UIElementComponent* const slider = element(object, UIElementType::Slider);
  if (!slider) return;
  const auto [least, most] = std::minmax(slider->sliderMin, slider->sliderMax);
  slider->sliderValue = std::clamp(value, least, most);
}

void ScriptContext::SetUISliderRange(float minValue, float maxValue) {
  UIElementComponent* const slider = element(object, UIElementType::Slider);
  if (!slider) return;
  std::tie(slider->sliderMin, slider->sliderMax) = std::minmax(minValue, maxValue);
  SetUISliderValue(slider->sliderValue);
}

void ScriptContext::SetUILabel(const std::string& label) {
  if (object) object->ui.label = label;
}

void ScriptContext::SetUIColor(const glm::vec4& color) {
  if (object) object->ui.color = color;
}

float ScriptContext::GetUITextScale() const { return object ? object->ui.textScale : 1; }

void ScriptContext::SetUITextScale(float scale) {
  if (object) object->ui.textScale = std::max(scale, 0.1f);
}

void ScriptContext::SetUISliderStyle(UISliderStyle style) {
  if (element(object, UIElementType::Slider)) object->ui.sliderStyle = style;
}

void ScriptContext::SetUIButtonStyle(UIButtonStyle style) {
  if (element(object, UIElementType::Button)) object->ui.buttonStyle = style;
}

void ScriptContext::SetUIStylePreset(const std::string& name) {
  if (object && !name.empty()) object->ui.stylePreset = name;
}

void ScriptContext::RegisterUIStylePreset(const std::string& name, const ImGuiStyle& style, bool replace) {
  if (engine && !name.empty() && (replace || !engine->style_presets.contains(name)))
    engine->style_presets[name] = style;
}

int ScriptContext::GetSpriteClipCount() const { return object && object->hasUI ? clip_count(object->ui) : 0; }

int ScriptContext::GetSpriteClipIndex() const {
  return GetSpriteClipCount() ? std::clamp(object->ui.spriteSheetFrame, 0, GetSpriteClipCount() - 1) : -1;
}

std::string ScriptContext::GetSpriteClipName() const { return GetSpriteClipNameAt(GetSpriteClipIndex()); }

std::string ScriptContext::GetSpriteClipNameAt(int index) const {
  if (index < 0 || index >= GetSpriteClipCount()) return "";
  const UIElementComponent& ui = object->ui;
  if (!ui.spriteCustomFramesEnabled || ui.spriteCustomFrames.empty()) return "Frame " + std::to_string(index);
  const std::vector<std::string>& names = ui.spriteCustomFrameNames;
  return index < std::ssize(names) && !names[index].empty() ? names[index] : "Clip " + std::to_string(index);
}

bool ScriptContext::SetSpriteClipIndex(int index) {
  if (index < 0 || index >= GetSpriteClipCount()) return false;
  object->ui.spriteSheetFrame = index;
  return true;
}

bool ScriptContext::SetSpriteClipName(const std::string& name) {
  return SetSpriteClipIndex(clip_named(*this, name));
}

float ScriptContext::GetSpriteAlpha() const { return object && object->hasUI ? object->ui.color.a : 1; }

void ScriptContext::SetSpriteAlpha(float alpha) {
  if (object && object->hasUI) object->ui.color.a = std::clamp(alpha, 0.0f, 1.0f);
}

bool ScriptContext::FadeSpriteAlpha(float targetAlpha, float duration, float deltaTime) {
  if (!instance || !object || !object->hasUI) return false;
  Fade& fade = instance->alpha_fade;
  if (!fade.is_under_way || fade.to != targetAlpha) fade = {true, GetSpriteAlpha(), targetAlpha};
  const float done = progress(fade.elapsed += std::max(deltaTime, 0.0f), duration);
  SetSpriteAlpha(glm::mix(fade.from, fade.to, done));
  fade.is_under_way = done < 1;
  return !fade.is_under_way;
}

bool ScriptContext::FadeSpriteToClipIndex(int clipIndex, float fadeOutDuration, float fadeInDuration,
                                          float deltaTime) {
  if (!instance || clipIndex < 0 || clipIndex >= GetSpriteClipCount()) return false;
  Fade& fade = instance->clip_fade;
  if (!fade.is_under_way && GetSpriteClipIndex() == clipIndex) return true;
  // A fade that takes another's place ends at the alpha from before both.
  if (!fade.is_under_way || fade.clip != clipIndex)
    fade = {true, GetSpriteAlpha(), fade.is_under_way ? fade.to : GetSpriteAlpha(), 0, clipIndex};
  fade.elapsed += std::max(deltaTime, 0.0f);
  if (fade.elapsed < fadeOutDuration) {
    SetSpriteAlpha(fade.from * (1 - progress(fade.elapsed, fadeOutDuration)));
    return false;
  }
  const float done = progress(fade.elapsed - std::max(fadeOutDuration, 0.0f), fadeInDuration);
  SetSpriteClipIndex(clipIndex);
  SetSpriteAlpha(fade.to * done);
  fade.is_under_way = done < 1;
  return !fade.is_under_way;
}

bool ScriptContext::FadeSpriteToClipName(const std::string& clipName, float fadeOutDuration,
                                         float fadeInDuration, float deltaTime) {
  return FadeSpriteToClipIndex(clip_named(*this, clipName), fadeOutDuration, fadeInDuration, deltaTime);
}
