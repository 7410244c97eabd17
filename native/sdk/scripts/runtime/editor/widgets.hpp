// ImGui's widgets, for text that comes from a mod and for Values.
#pragma once

#include <string>
#include <vector>

#include "../files/fields.hpp"

namespace modu_runtime {

// As a label that shows all of it, even a "##".
std::string literal(std::string text);
void error_text(const std::string& text);
bool text_input(const char* label, std::string& text, float lines = 1);
// True only once the typing is over.
bool finished_text_input(const char* label, std::string& text);
// Gives the index of what was chosen, or -1.
int choice_input(const char* label, const std::string& current, const std::vector<std::string>& choices);
int menu_button(const char* label, const std::vector<std::string>& choices);
// May throw Mistake.
bool value_input(const Field& field, Value& value);

}  // namespace modu_runtime
