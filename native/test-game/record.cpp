#include "test-game/record.hpp"

#include <windows.h>

#include <atomic>
#include <cstdio>
#include <mutex>
#include <stdexcept>

namespace test_game {
namespace {

std::wstring record_folder;
HANDLE events = INVALID_HANDLE_VALUE;

HANDLE create(const std::wstring& name) {
  return CreateFileW((record_folder + L"\\" + name).c_str(), FILE_APPEND_DATA, FILE_SHARE_READ, nullptr,
                     CREATE_ALWAYS, FILE_ATTRIBUTE_NORMAL, nullptr);
}

void append(HANDLE file, std::string_view bytes) {
  DWORD written = 0;
  if (!WriteFile(file, bytes.data(), static_cast<DWORD>(bytes.size()), &written, nullptr))
    throw std::runtime_error("cannot write to the record folder");
}

std::string json_string(std::wstring_view text) {
  std::string json = "\"";
  for (const wchar_t unit : text) {
    char escape[8];
    std::snprintf(escape, sizeof escape, "\\u%04x", unit);
    const bool is_plain = unit >= L' ' && unit <= L'~' && unit != L'"' && unit != L'\\';
    json += is_plain ? std::string(1, static_cast<char>(unit)) : escape;
  }
  return json + '"';
}

}  // namespace

bool start_record(const std::wstring& folder) {
  record_folder = folder;
  events = create(L"events.jsonl");
  return events != INVALID_HANDLE_VALUE;
}

std::wstring keep(std::string_view bytes) {
  static std::atomic<int> count;
  const auto name = L"served-" + std::to_wstring(++count);
  const HANDLE file = create(name);
  append(file, bytes);
  CloseHandle(file);
  return name;
}

Event::Event(std::string_view kind) { text("event", kind); }

Event& Event::text(std::string_view key, std::wstring_view value) { return field(key, json_string(value)); }

Event& Event::text(std::string_view key, std::string_view ascii) {
  return text(key, std::wstring(ascii.begin(), ascii.end()));
}

Event& Event::number(std::string_view key, std::int64_t value) { return field(key, std::to_string(value)); }

Event& Event::flag(std::string_view key, bool value) { return field(key, value ? "true" : "false"); }

Event& Event::field(std::string_view key, std::string_view json) {
  fields_.append(fields_.empty() ? "\"" : ",\"").append(key).append("\":").append(json);
  return *this;
}

void Event::write() const {
  // Wine's appends are not atomic.
  static std::mutex writing;
  const std::scoped_lock lock(writing);
  append(events, "{" + fields_ + "}\n");
}

}  // namespace test_game
