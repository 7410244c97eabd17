// What the stand-in saw, as events.jsonl in the record folder. Standard output belongs to the loader's log.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace test_game {

bool start_record(const std::wstring& folder);

/// Keeps bytes in the record folder, and returns their file's name.
std::wstring keep(std::string_view bytes);

/// One line of the record.
class Event {
 public:
  explicit Event(std::string_view kind);
  Event& text(std::string_view key, std::wstring_view value);
  Event& text(std::string_view key, std::string_view ascii);
  Event& number(std::string_view key, std::int64_t value);
  Event& flag(std::string_view key, bool value);
  void write() const;

 private:
  Event& field(std::string_view key, std::string_view json);

  std::string fields_;
};

std::int64_t microseconds_of(auto work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration_cast<std::chrono::microseconds>(std::chrono::steady_clock::now() - start)
      .count();
}

}  // namespace test_game
