#include "injector/base/language.hpp"

#include "hook/test/test.hpp"
#include "injector/ui/line_breaks.hpp"

namespace jackin::test {
namespace {

void check_words(std::string actual, std::string_view expected, Place place = Place::current()) {
  if (actual != expected) fail(actual.append(" is not ").append(expected), place);
}

// A wide character is two units, and any other is one.
std::string broken(std::string_view text, float width) {
  return with_line_breaks(text, width,
                          [](std::string_view character) { return character.size() > 2 ? 2.f : 1.f; });
}

void maps_locales() {
  for (const wchar_t* locale : {L"ja", L"ja-JP", L"ja_JP.UTF-8"})
    check_words(language_of_locale(locale).code, "ja");
  for (const wchar_t* locale : {L"zh", L"zh-CN", L"zh_SG.UTF-8", L"zh-Hans-HK"})
    check_words(language_of_locale(locale).code, "zh-Hans");
  for (const wchar_t* locale : {L"zh-TW", L"zh_HK.UTF-8", L"zh-MO", L"zh-Hant"})
    check_words(language_of_locale(locale).code, "zh-Hant");
  for (const wchar_t* locale : {L"", L"C.UTF-8", L"en-HK", L"jam-JM", L"ko-KR"})
    check_words(language_of_locale(locale).code, "en");
}

void fills_plainly() {
  check_words(tr("{a}, {b}, {c} {", {{"a", "%s {b} ##"}, {"b", size_t{2}}}), "%s {b} ##, 2, {c} {");
  check_words(tr_count(1, "{count} navi in {a}", "{count} navis in {a}", {{"a", "x"}}), "1 navi in x");
  check_words(tr_count(0, "{count} navi", "{count} navis"), "0 navis");
}

void breaks_lines() {
  check_words(broken("あいうえおかき", 6), "あいう\nえおか\nき");
  check_words(broken("あいう。えお", 6), "あい\nう。え\nお");
  check_words(broken("あい「う」", 6), "あい\n「う」");
  check_words(broken("あいjackinう", 8), "あい\njackinう");
  check_words(broken("あいう\nsome long English", 6), "あいう\nsome long English");
}

const Suite language_suite{
    {"each locale has its language", maps_locales},
    {"a sentence takes its values as plain text", fills_plainly},
    {"text without spaces is broken, but not before a closing mark or inside a Latin word", breaks_lines},
};

}  // namespace
}  // namespace jackin::test
