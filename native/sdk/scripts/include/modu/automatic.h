// The widget that a public field gets when its class has no inspector.
#pragma once

#include "story_widgets.h"

namespace ModuCPP::Inspector {

template <class T>
bool Automatic(const Label& label, T& value, Limits limits) {
  [[maybe_unused]] const auto item = [&](const Label& own, auto& one) { return Automatic(own, one, limits); };
  if constexpr (std::is_same_v<T, bool>) {
    return Toggle(label, value);
  } else if constexpr (detail::kIsNumber<T> || detail::kIsVector<T>) {
    return Number(label, value, limits);
  } else if constexpr (std::is_same_v<T, Story::TextEffect>) {
    return TextEffectFlags(label, value);
  } else if constexpr (std::is_enum_v<T>) {
    return Enum(label, value);
  } else if constexpr (std::is_same_v<T, std::string>) {
    return String(label, value);
  } else if constexpr (std::is_same_v<T, detail::ObjectHandle>) {
    return ObjectRef(label, value);
  } else if constexpr (std::is_same_v<T, detail::ObjectList>) {
    return ObjectList(label, value);
  } else if constexpr (detail::kIsLine<T>) {
    return DialogueLine(label, value);
  } else if constexpr (detail::kIsOption<T>) {
    return InteractionOption(label, value);
  } else if constexpr (detail::kIsAction<T>) {
    return MenuAction(label, value);
  } else if constexpr (detail::kIsList<T>) {
    return EditList(label, value, item);
  } else if constexpr (detail::kIsArray<T>) {
    if (!Branch(label)) return false;
    bool changed = false;
    size_t number = 0;
    for (auto& one : value) changed |= item(Label(label.text + " " + std::to_string(++number)), one);
    ImGui::TreePop();
    return changed;
  } else {
    // Saving the field gives the error.
    return false;
  }
}

}  // namespace ModuCPP::Inspector
