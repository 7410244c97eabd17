// These write into the working directory.
#include "injector/chumod_dusk/ini_file.hpp"

#include <cstdio>
#include <random>
#include <thread>

#include "hook/test/test.hpp"
#include "injector/base/files.hpp"

namespace jackin::test {
namespace {

const std::wstring kPath = L"test.ini";

void save(std::string_view bytes) {
  std::FILE* const file = _wfopen(kPath.c_str(), L"wb");
  std::fwrite(bytes.data(), 1, bytes.size(), file);
  std::fclose(file);
}

void check_text(const std::optional<std::string>& actual, std::string_view expected,
                Place place = Place::current()) {
  if (actual != expected)
    fail("expected <" + std::string(expected) + ">, got <" + actual.value_or("nothing") + ">", place);
}

bool is_refused(std::string_view key, std::string_view value) {
  const std::optional before = read_file(kPath);
  try {
    write_ini(kPath, "config", key, value);
    return false;
  } catch (const Failure& error) {
    check(read_file(kPath) == before && std::string_view(error.what()).find("test.ini") != std::string::npos);
    return true;
  }
}

std::vector<std::string> in_every_encoding(const std::string& text) {
  std::string little, big;
  for (const wchar_t c : widen(text)) {
    little += {static_cast<char>(c), static_cast<char>(c >> 8)};
    big += {static_cast<char>(c >> 8), static_cast<char>(c)};
  }
  return {text, "\xEF\xBB\xBF" + text, little, big, "\xFF\xFE" + little, "\xFE\xFF" + big};
}

void keeps_every_encoding() {
  const auto before = in_every_encoding("[Config]\r\nname = ロック ; who\r\n");
  const auto after = in_every_encoding("[Config]\r\nname = É ; who\r\nhp=5\r\n");
  for (size_t index = 0; index < before.size(); ++index) {
    save(before[index]);
    check_text(read_ini(kPath, "config", "NAME"), "ロック");
    write_ini(kPath, "config", "name", "É");
    write_ini(kPath, "config", "hp", "5");
    check_text(read_file(kPath), after[index]);
  }
}

void reads_what_people_write() {
  save(
      "top=1\n[other]\na=0\n [ config ] ; note\n;a=2\n# a=3\n\ta\t= x y  # note\nb=\" q ; \" ; note\nc=#f80\n"
      "d=p;q=r\ne= ; note\nf='\"'\na=again\n[empty]");
  const std::pair<const char*, const char*> expected[] = {{"a", "x y"},   {"b", " q ; "}, {"c", "#f80"},
                                                          {"d", "p;q=r"}, {"e", ""},      {"f", "\""}};
  for (const auto& [key, value] : expected) check_text(read_ini(kPath, "config", key), value);
  check_text(read_ini(kPath, "", "top"), "1");
  check(!read_ini(kPath, "config", "top") && !read_ini(L"absent\\test.ini", "config", "a"));
  check(has_ini_section(kPath, "EMPTY") && !has_ini_section(kPath, "absent"));
}

void keeps_the_rest() {
  save("; caf\xE9\n[config]\na= ; unset\n\n; next\n[other]\na=1");
  write_ini(kPath, "config", "a", "2");
  write_ini(kPath, "config", "b", "3");
  write_ini(kPath, "new", "c", "4");
  check_text(read_file(kPath),
             "; caf\xE9\n[config]\na= 2 ; unset\nb=3\n\n; next\n[other]\na=1\n[new]\nc=4\n");
}

void refuses_what_cannot_be_saved() {
  save("[config]\na=1\n");
  for (const char* value : {"x\nb=2", "x\r", "\xFF", "\";';\" "}) check(is_refused("a", value));
  for (const char* key : {"", " a", "a=b", "[a]", ";a", "a\nb"}) check(is_refused(key, "2"));
}

void reads_back_random_values() {
  std::mt19937 random(7);
  save("[config]\nkey = 0 ; it's \"noted\"\nlast=1\n");
  for (int round = 0; round < 300; ++round) {
    std::string value(random() % 6, ' ');
    for (char& c : value) c = " \t\"';#=[a"[random() % 9];
    if (is_refused("key", value))
      check(value.find('"') != value.npos && value.find('\'') != value.npos);
    else
      check_text(read_ini(kPath, "config", "key"), value);
  }
  check(read_file(kPath)->ends_with(" ; it's \"noted\"\nlast=1\n"));
}

void loses_no_write_among_threads() {
  const std::wstring path = L"new\\folder\\test.ini";
  constexpr int kThreads = 4, kKeys = 80;
  std::vector<std::thread> threads;
  for (int first = 0; first < kThreads; ++first) {
    threads.emplace_back([=] {
      for (int key = first; key < kKeys; key += kThreads)
        write_ini(path, "config", std::to_string(key), "set");
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (int key = 0; key < kKeys; ++key) check_text(read_ini(path, "config", std::to_string(key)), "set");
}

const Suite suite{
    {"an INI file is read and saved in its own encoding", keeps_every_encoding},
    {"an INI file may have comments, quotes and blanks", reads_what_people_write},
    {"an INI write keeps the rest of the file", keeps_the_rest},
    {"an INI write refuses what it cannot save, and changes nothing", refuses_what_cannot_be_saved},
    {"an INI value reads back the same or is refused", reads_back_random_values},
    {"no INI write is lost among threads", loses_no_write_among_threads},
};

}  // namespace
}  // namespace jackin::test
