// The kinds of type that a public field may have.
#pragma once

#include <tuple>

#include "objects.h"
#include "story.h"

namespace ModuCPP::detail {

template <class T>
constexpr bool kIsNumber = std::is_arithmetic_v<T> && !std::is_same_v<T, bool>;

template <class T>
constexpr bool kIsVector = false;
template <glm::length_t kLength, class T, glm::qualifier kQualifier>
constexpr bool kIsVector<glm::vec<kLength, T, kQualifier>> = true;

template <class T>
constexpr bool kIsList = false;
template <class T>
constexpr bool kIsList<std::vector<T>> = true;

template <class T>
constexpr bool kIsArray = std::is_array_v<T>;
template <class T, size_t N>
constexpr bool kIsArray<std::array<T, N>> = true;

template <class T>
using ItemOf = std::remove_reference_t<decltype(std::declval<T&>()[0])>;

#define MODUCPP_HAS(name, member)  \
  template <class T, class = void> \
  constexpr bool name = false;     \
  template <class T>               \
  constexpr bool name<T, std::void_t<decltype(&T::member)>> = true;
MODUCPP_HAS(kIsLine, sentenceGerman)
MODUCPP_HAS(kIsOption, optionName)
MODUCPP_HAS(kIsAction, enableRefs)
#undef MODUCPP_HAS

template <class T>
constexpr bool kIsRecord = kIsLine<T> || kIsOption<T> || kIsAction<T>;

// The members of a record, in the order in which they are saved.
template <class T>
auto MembersOf(T& r) {
  if constexpr (kIsLine<T>)
    return std::tie(r.characterName, r.sentence, r.sentenceGerman, r.sentenceJapaneseKana,
                    r.characterSoundClip, r.typingSpeed, r.textEffect, r.animationSpeed, r.effectIntensity,
                    r.notTalkingObjectRef, r.openMouthObjectRef, r.closedMouthObjectRef, r.itemsToEnable,
                    r.itemsToDisable);
  else if constexpr (kIsOption<T>)
    return std::tie(r.optionName, r.interactionType, r.dialogueSystemRef, r.dialogueLines,
                    r.dialogueItemsToEnableOnEnd, r.dialogueItemsToDisableOnEnd, r.itemsToEnable,
                    r.itemsToDisable);
  else
    return std::tie(r.enableRefs, r.disableRefs);
}

}  // namespace ModuCPP::detail
