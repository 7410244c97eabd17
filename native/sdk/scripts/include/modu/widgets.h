// The containers and the simple widgets of `inspector { … }`. A widget gives whether it changed its value.
#pragma once

#include <limits>

#include "edit.h"
#include "enums.h"
#include "shapes.h"

namespace ModuCPP::Inspector {

// Text that Dear ImGui shows as it is. `id` tells apart two that read the same.
struct Label {
  Label(const std::string& shown, size_t id = 0);
  const char* c_str() const { return forImGui.c_str(); }

  std::string text;
  std::string forImGui;
};

struct Limits {
  Limits Range(double least, double most) const { return {true, least, most, step}; }
  Limits Step(double each) const { return {hasRange, min, max, each}; }

  bool hasRange = false;
  double min = 0, max = 0, step = 0;
};

// The transpiler writes the call that ends each.
bool Tabs(const Label& label);
bool Tab(const Label& label);
bool Foldout(const Label& label);
void Group(const Label& label);
void Header(const Label& label);
inline void Section(const Label& label) { Header(label); }

bool Toggle(const Label& label, bool& value);
bool String(const Label& label, std::string& value);
bool Paragraph(const Label& label, std::string& value);
bool AudioClip(const Label& label, std::string& path);
bool ObjectRef(const Label& label, std::string& name);
inline bool ObjectRef(const Label& label, detail::ObjectHandle& object) {
  return ObjectRef(label, object.name);
}
bool ObjectList(const Label& label, std::vector<std::string>& names);
inline bool ObjectList(const Label& label, detail::ObjectList& list) { return ObjectList(label, list.names); }
// With semicolons between the names.
bool ObjectList(const Label& label, std::string& names);
bool ClipGrid(const Label& label, std::array<int, 4>& idleClips,
              std::array<std::array<int, 4>, 4>& walkClips);
bool SoundSet(const Label& label, std::vector<std::string>& paths);

template <size_t N>
bool SoundSet(const Label& label, std::array<std::string, N>& paths) {
  return EditSoundSet(label.text.c_str(), paths);
}

template <size_t N>
bool String(const Label& label, char (&buffer)[N]) {
  return ImGui::InputText(label.c_str(), buffer, N);
}

struct NumberType {
  bool isWhole;
  double least, most;
};

bool EditNumbers(const Label& label, double* values, int count, NumberType type, Limits limits);
bool EditEnum(const Label& label, long long& value, const detail::Enumerators& all);
bool EditEffects(const Label& label, int& bits);

// A number, or a vector of them.
template <class T>
bool Number(const Label& label, T& value, Limits limits = {}) {
  static_assert(detail::kIsNumber<T> || detail::kIsVector<T>, "Number and Slider edit a number or a vector");
  auto* parts = [&] {
    if constexpr (detail::kIsVector<T>)
      return &value[0];
    else
      return &value;
  }();
  using Part = std::remove_pointer_t<decltype(parts)>;
  using Bounds = std::numeric_limits<Part>;
  constexpr int kCount = sizeof(T) / sizeof(Part);
  double numbers[kCount];
  std::copy_n(parts, kCount, numbers);
  const NumberType type{Bounds::is_integer, double(Bounds::lowest()), double(Bounds::max())};
  if (!EditNumbers(label, numbers, kCount, type, limits)) return false;
  std::copy_n(numbers, kCount, parts);
  return true;
}

template <class T>
bool Slider(const Label& label, T& value, Limits limits) {
  return Number(label, value, limits);
}

template <class T>
bool Enum(const Label& label, T& value) {
  if constexpr (std::is_enum_v<T>) {
    auto number = static_cast<long long>(value);
    if (!EditEnum(label, number, detail::EnumeratorsOf<T>())) return false;
    value = static_cast<T>(number);
    return true;
  } else {
    return Number(label, value);
  }
}

template <class T>
bool TextEffectFlags(const Label& label, T& effect) {
  int bits = static_cast<int>(effect);
  if (!EditEffects(label, bits)) return false;
  effect = static_cast<T>(bits);
  return true;
}

// Gives whether it is open, and if so needs ImGui::TreePop.
bool Branch(const Label& label, bool startsOpen = true);

enum class ItemAction { None, MoveUp, Remove };
// The buttons before an item, which goes on in the same line.
ItemAction ItemButtons(size_t index);

// A list whose items can be added, moved and removed. `edit` takes an item's label and the item.
template <class T, class Edit, class OfferToAdd>
bool EditList(const Label& label, std::vector<T>& items, Edit edit, OfferToAdd offerToAdd) {
  if (!Branch(label)) return false;
  bool changed = false;
  for (size_t index = 0; index < items.size(); index++) {
    ImGui::PushID(static_cast<int>(index));
    const ItemAction action = ItemButtons(index);
    changed |= edit(Label(label.text + " " + std::to_string(index + 1)), items[index]);
    ImGui::PopID();
    if (action == ItemAction::MoveUp) std::swap(items[index], items[index - 1]);
    if (action == ItemAction::Remove) items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
    changed |= action != ItemAction::None;
  }
  const size_t count = items.size();
  offerToAdd(Label("Add to " + label.text));
  ImGui::TreePop();
  return changed || items.size() != count;
}

template <class T, class Edit>
bool EditList(const Label& label, std::vector<T>& items, Edit edit) {
  return EditList(label, items, edit, [&](const Label& adding) {
    if (ImGui::Button(adding.c_str())) items.emplace_back();
  });
}

}  // namespace ModuCPP::Inspector
