#include "injector/base/language.hpp"

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>
#include <optional>
#include <utility>

#include "injector/base/files.hpp"
#include "injector/base/log.hpp"
#include "injector/base/system_fonts.hpp"
#include "injector/base/win32.hpp"

namespace jackin {

namespace {

enum LanguageIndex { kEnglish, kJapanese, kSimplified, kTraditional };
constexpr Language kLanguages[] = {{"en", "English", "English"},
                                   {"ja", "日本語", "Japanese"},
                                   {"zh-Hans", "简体中文", "Simplified Chinese"},
                                   {"zh-Hant", "繁體中文", "Traditional Chinese"}};

struct Translations {
  std::map<std::string, std::string, std::less<>> by_english;
  std::string all_text;
};

// Takes blanks and a string in double quotes off the front of `rest`.
std::optional<std::string> take_quoted(std::string_view& rest) {
  size_t at = rest.find_first_not_of(" \t");
  if (at == rest.npos || rest[at] != '"') return std::nullopt;
  std::string text;
  while (++at < rest.size()) {
    if (rest[at] == '"') {
      rest.remove_prefix(at + 1);
      return text;
    }
    const bool is_escape = rest[at] == '\\' && at + 1 < rest.size();
    at += is_escape;
    text.push_back(is_escape && rest[at] == 'n' ? '\n' : rest[at]);
  }
  return std::nullopt;
}

// Line by line, so that a damaged line costs one sentence.
Translations parse_translations(std::string_view file) {
  Translations parsed;
  while (!file.empty()) {
    std::string_view line = file.substr(0, file.find('\n'));
    file.remove_prefix(std::min(file.size(), line.size() + 1));
    const std::optional<std::string> english = take_quoted(line);
    const size_t equals = line.find_first_not_of(" \t");
    if (!english || equals == line.npos || line[equals] != '=') continue;
    line.remove_prefix(equals + 1);
    if (const std::optional<std::string> translated = take_quoted(line); translated && !translated->empty())
      parsed.all_text.append(parsed.by_english[*english] = *translated);
  }
  return parsed;
}

Translations load_translations(const Language& wanted) {
  std::wstring path = game_folder();
  path.append(L"\\jackin\\native\\languages\\").append(widen(wanted.code)).append(L".toml");
  Translations loaded = parse_translations(read_file(path).value_or(""));
  const char* const lack = loaded.by_english.empty() ? "its file cannot be read"
                           : !has_fonts_for(widen(loaded.all_text), wanted.code)
                               ? "no font has its characters"
                               : nullptr;
  if (!lack) return loaded;
  log(std::string(wanted.english_name).append(" cannot be shown, because ").append(lack));
  return {};
}

struct LoadedLanguages {
  std::once_flag once[std::size(kLanguages)];
  Translations translations[std::size(kLanguages)];
};

// Empty for English, and for a language that cannot be shown.
const Translations& translations_of(const Language& wanted) {
  LoadedLanguages& loaded = immortal<LoadedLanguages>();
  const size_t index = &wanted - kLanguages;
  if (index != kEnglish)
    std::call_once(loaded.once[index], [&] { loaded.translations[index] = load_translations(wanted); });
  return loaded.translations[index];
}

std::atomic<const Language*> chosen_language;
thread_local bool is_for_log = false;

const Language& wanted_language() {
  const Language* const chosen = chosen_language;
  return is_for_log ? kLanguages[kEnglish] : chosen ? *chosen : system_language();
}

const std::string* translation_of(std::string_view english) {
  const auto& known = translations_of(wanted_language()).by_english;
  const auto found = known.find(english);
  return found == known.end() ? nullptr : &found->second;
}

std::string filled(const char* english, Placeholders values, Placeholders more = {}) {
  const std::string* const translated = translation_of(english);
  std::string_view rest = translated ? std::string_view(*translated) : english;
  std::string text;
  for (size_t open, close; (close = rest.find('}', open = rest.find('{'))) != rest.npos;) {
    std::string_view value = rest.substr(open, close + 1 - open);
    const std::string_view name = value.substr(1, value.size() - 2);
    for (const Placeholders& list : {values, more}) {
      if (const auto found = std::ranges::find(list, name, &Placeholder::name); found != list.end())
        value = found->value;
    }
    text.append(rest.substr(0, open)).append(value);
    rest.remove_prefix(close + 1);
  }
  return text.append(rest);
}

std::wstring system_locale() {
  // Wine knows only the locales that Linux has generated, so its variables say more. Proton moves LC_ALL
  // aside.
  if (GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "wine_get_version")) {
    for (const wchar_t* name : {L"HOST_LC_ALL", L"LC_ALL", L"LC_MESSAGES", L"LANG"}) {
      if (std::wstring value = environment(name); !value.empty()) return value;
    }
  }
  wchar_t name[LOCALE_NAME_MAX_LENGTH]{};
  LCIDToLocaleName(GetUserDefaultUILanguage(), name, LOCALE_NAME_MAX_LENGTH, 0);
  return name;
}

}  // namespace

std::span<const Language> languages() { return kLanguages; }

const Language& language_of_locale(std::wstring_view locale) {
  const auto has = [&](std::wstring_view part) { return locale.find(part) != locale.npos; };
  const std::wstring_view first = locale.substr(0, locale.find_first_of(L"-_."));
  if (first != L"zh") return kLanguages[first == L"ja" ? kJapanese : kEnglish];
  const bool is_traditional = !has(L"Hans") && (has(L"Hant") || has(L"TW") || has(L"HK") || has(L"MO"));
  return kLanguages[is_traditional ? kTraditional : kSimplified];
}

const Language& system_language() {
  static const Language& found = language_of_locale(system_locale());
  return found;
}

void choose_language(std::string_view choice) {
  const Language* const found = std::ranges::find(kLanguages, choice, &Language::code);
  chosen_language = found == std::end(kLanguages) ? nullptr : found;
}

std::string language_choice() {
  const Language* const chosen = chosen_language;
  return chosen ? chosen->code : "";
}

bool can_show(const Language& wanted) {
  return &wanted == kLanguages + kEnglish || !translations_of(wanted).by_english.empty();
}

const Language& language() {
  const Language& wanted = wanted_language();
  return can_show(wanted) ? wanted : kLanguages[kEnglish];
}

std::string_view language_text() { return translations_of(wanted_language()).all_text; }

std::string tr(const char* english, Placeholders values) { return filled(english, values); }

std::string tr_count(size_t count, const char* one, const char* many, Placeholders values) {
  return filled(count == 1 && !translation_of(many) ? one : many, values, {{"count", count}});
}

std::string tr_label(const char* english) { return tr(english).append("###").append(english); }

std::string in_english(const Wording& wording) {
  const bool before = std::exchange(is_for_log, true);
  std::string text = wording();
  is_for_log = before;
  return text;
}

}  // namespace jackin
