// The manager's text in the player's language, from jackin/languages. Any thread may call.
#pragma once

#include <functional>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace jackin {

struct Language {
  // As the config and the files have it.
  const char* code;
  // In itself, and in English for where no font can show that.
  const char *own_name, *english_name;
};

// English first.
std::span<const Language> languages();
// The locale is one such as "zh_TW.UTF-8", "zh-HK" or "zh-Hans-MO".
const Language& language_of_locale(std::wstring_view locale);
const Language& system_language();
// A code, or empty for the system's. Nothing is read until text is asked for.
void choose_language(std::string_view choice);
std::string language_choice();
// The chosen one, or English where that lacks its file or a font.
const Language& language();
bool can_show(const Language& language);
// Every character that the current language's text needs. Empty for English.
std::string_view language_text();

struct Placeholder {
  Placeholder(std::string_view key, std::string_view text) : name(key), value(text) {}
  Placeholder(std::string_view key, size_t number) : name(key), value(std::to_string(number)) {}
  std::string_view name;
  std::string value;
};
using Placeholders = std::initializer_list<Placeholder>;

// `english` is the key, so it must be a literal. Each {name} is filled once, as plain text.
std::string tr(const char* english, Placeholders values = {});
// Fills {count}. The plural is the key, since the other languages have one form.
std::string tr_count(size_t count, const char* one, const char* many, Placeholders values = {});
// For a widget, whose id stays the same in every language. It takes no values, since "##" is syntax there.
std::string tr_label(const char* english);

// Words that go to a window and to the log, which stays English.
using Wording = std::function<std::string()>;
std::string in_english(const Wording& wording);

}  // namespace jackin
