// The dialogue, interaction and menu widgets.
#pragma once

#include "widgets.h"

namespace ModuCPP::Inspector {

template <class Line>
bool DialogueLine(const Label& label, Line& line) {
  if (!Branch(label)) return false;
  bool changed = String(Label("Character"), line.characterName);
  changed |= Paragraph(Label("Sentence"), line.sentence);
  changed |= Number(Label("Typing Speed"), line.typingSpeed, Limits().Range(0.001, 1).Step(0.001));
  if (Branch(Label("More"), false)) {
    changed |= Paragraph(Label("German"), line.sentenceGerman);
    changed |= Paragraph(Label("Japanese"), line.sentenceJapaneseKana);
    changed |= AudioClip(Label("Voice"), line.characterSoundClip);
    changed |= TextEffectFlags(Label("Effects"), line.textEffect);
    changed |= Number(Label("Effect Speed"), line.animationSpeed, Limits().Range(0.01, 10));
    changed |= Number(Label("Effect Intensity"), line.effectIntensity, Limits().Range(0, 10));
    changed |= ObjectRef(Label("Silent Face"), line.notTalkingObjectRef);
    changed |= ObjectRef(Label("Open Mouth"), line.openMouthObjectRef);
    changed |= ObjectRef(Label("Closed Mouth"), line.closedMouthObjectRef);
    changed |= ObjectList(Label("Enable"), line.itemsToEnable);
    changed |= ObjectList(Label("Disable"), line.itemsToDisable);
    ImGui::TreePop();
  }
  ImGui::TreePop();
  return changed;
}

template <class Line>
bool DialogueLines(const Label& label, std::vector<Line>& lines) {
  return EditList(label, lines, DialogueLine<Line>);
}

template <class Option>
bool InteractionOption(const Label& label, Option& option) {
  if (!Branch(label)) return false;
  bool changed = String(Label("Option Name"), option.optionName);
  changed |= Enum(Label("Interaction"), option.interactionType);
  if (static_cast<int>(option.interactionType) == static_cast<int>(Story::InteractionType::Dialogue)) {
    changed |= ObjectRef(Label("Dialogue System"), option.dialogueSystemRef);
    changed |= DialogueLines(Label("Lines"), option.dialogueLines);
    changed |= ObjectList(Label("Enable At End"), option.dialogueItemsToEnableOnEnd);
    changed |= ObjectList(Label("Disable At End"), option.dialogueItemsToDisableOnEnd);
  } else {
    changed |= ObjectList(Label("Enable"), option.itemsToEnable);
    changed |= ObjectList(Label("Disable"), option.itemsToDisable);
  }
  ImGui::TreePop();
  return changed;
}

// A list of options, or a config that has one as `options`.
template <class T>
bool InteractionOptions(const Label& label, T& options) {
  if constexpr (detail::kIsList<T>)
    return EditList(label, options, InteractionOption<detail::ItemOf<T>>);
  else
    return InteractionOptions(label, options.options);
}

template <class Action>
bool MenuAction(const Label& label, Action& action) {
  if (!Branch(label)) return false;
  bool changed = ObjectList(Label("Enable"), action.enableRefs);
  changed |= ObjectList(Label("Disable"), action.disableRefs);
  ImGui::TreePop();
  return changed;
}

// An action for each item. Drawing changes nothing: the list grows only when a later action is edited.
template <class Action>
bool MenuActions(const Label& label, const std::vector<std::string>& items, std::vector<Action>& actions) {
  if (!Branch(label)) return false;
  if (items.empty()) ImGui::TextDisabled("The menu has no items yet.");
  bool changed = false;
  for (size_t index = 0; index < items.size(); index++) {
    Action action = index < actions.size() ? actions[index] : Action();
    if (!MenuAction(Label(std::to_string(index + 1) + ". " + items[index]), action)) continue;
    actions.resize(std::max(actions.size(), items.size()));
    actions[index] = std::move(action);
    changed = true;
  }
  ImGui::TreePop();
  return changed;
}

template <class Action>
bool MenuActions(const Label& label, const detail::ObjectList& items, std::vector<Action>& actions) {
  return MenuActions(label, items.names, actions);
}

void Status(const Story::DialogueStatus& status);
void Status(const Story::InteractableStatus& status);
void Status(const Story::MenuStatus& status);

// Inline, since each library has its own `State` of a type.
inline void RuntimeDialogueStatus() { Status(State<Story::DialogueStatus>()); }
inline void RuntimeInteractableStatus() { Status(State<Story::InteractableStatus>()); }
inline void RuntimeMenuStatus() { Status(State<Story::MenuStatus>()); }

// For a script that draws these widgets itself. Its editor is lent two numbers that last, for what is
// selected.
template <class Edit>
bool OwnEditor(const Label& label, Edit edit) {
  Header(label);
  ImGui::PushID(label.c_str());
  ImGuiStorage& kept = *ImGui::GetStateStorage();
  const ImGuiID ids[] = {ImGui::GetID("first"), ImGui::GetID("second")};
  int first = kept.GetInt(ids[0]), second = kept.GetInt(ids[1]);
  const bool changed = edit(first, second);
  kept.SetInt(ids[0], first);
  kept.SetInt(ids[1], second);
  ImGui::PopID();
  return changed;
}

// The object's entry in a map by id, or null.
template <class States>
auto* OwnState(States& states) {
  const auto found = states.find(ctx().object ? ctx().object->id : -1);
  return found == states.end() ? nullptr : &found->second;
}

}  // namespace ModuCPP::Inspector
