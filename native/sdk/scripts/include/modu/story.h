// The types behind the dialogue, interaction and menu widgets. Those widgets, and public fields, also take a
// script's own types with the same members. Such types often have these very names, hence the inner
// namespace.
#pragma once

#include "context.h"

namespace ModuCPP::Story {

// As the bits of an object's `ui.textEffectFlags`.
enum TextEffect : int { None = 0, Wave = 1, Shake = 2, Bounce = 4, Rotate = 8, Fade = 16 };

struct DialogueLine {
  std::string characterName;
  std::string sentence;
  std::string sentenceGerman;
  std::string sentenceJapaneseKana;
  std::string characterSoundClip;
  // Seconds for each character.
  float typingSpeed = 0.03f;
  int textEffect = None;
  float animationSpeed = 1.0f;
  float effectIntensity = 1.0f;
  std::string notTalkingObjectRef;
  std::string openMouthObjectRef;
  std::string closedMouthObjectRef;
  std::vector<std::string> itemsToEnable;
  std::vector<std::string> itemsToDisable;
};

enum class InteractionType { Dialogue, ToggleObjects };

struct InteractionOption {
  std::string optionName = "New Option";
  InteractionType interactionType = InteractionType::Dialogue;
  std::string dialogueSystemRef;
  std::vector<DialogueLine> dialogueLines;
  std::vector<std::string> dialogueItemsToEnableOnEnd;
  std::vector<std::string> dialogueItemsToDisableOnEnd;
  std::vector<std::string> itemsToEnable;
  std::vector<std::string> itemsToDisable;
};

struct MenuAction {
  std::vector<std::string> enableRefs;
  std::vector<std::string> disableRefs;
};

// A Runtime…Status widget shows the instance's `State<…Status>()`, which the script keeps up to date.
struct DialogueStatus {
  bool running = false;
  bool isTyping = false;
  int index = 0;
  size_t revealedCharacters = 0;
  std::string sentence;
};

struct InteractableStatus {
  bool canInteract = true;
  bool inRange = false;
  int selectedOption = 0;
  int interactions = 0;
};

struct MenuStatus {
  int currentIndex = 0;
  int itemCount = 0;
};

}  // namespace ModuCPP::Story
