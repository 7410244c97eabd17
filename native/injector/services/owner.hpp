#pragma once

#include <atomic>
#include <cstdarg>
#include <optional>

#include "injector/services/mod_image.hpp"

namespace jackin {

enum class Level { kInfo, kWarning, kError };

// A native mod as the services see it. It outlives every loading of its DLL.
class Owner {
 public:
  // `name` is the file's name in mods/.
  explicit Owner(std::string name);

  const std::string& name() const { return name_; }
  const std::string& stem() const { return stem_; }
  const std::string& log_path() const { return log_path_; }
  // A file of the mod's in a folder of mods/, such as ("config", ".ini").
  std::wstring file_in(const wchar_t* folder, const wchar_t* ending) const;

  // To jackin.log and to the mod's own.
  void log(Level level, std::string_view text) const;
  void log_formatted(Level level, const char* format, va_list arguments) const;

  // Null while it is not loaded.
  std::shared_ptr<ModImage> image() const { return image_.load(); }
  // A mod that is stopping may still use what it has, but may register nothing new.
  void require_running() const;

 protected:
  std::atomic<std::shared_ptr<ModImage>> image_;
  std::atomic<bool> running_;

 private:
  std::string name_, stem_, log_path_;
  mutable std::mutex log_mutex_;
  Handle log_file_;
};

// A mod's arguments are checked, and a bad one throws a Failure that names it.
std::string_view checked_text(const char* text, const char* what);
void check_readable(const void* bytes, size_t size, const char* what);
void check_writable(void* bytes, size_t size, const char* what);
void check_code(const void* function, const char* what);

}  // namespace jackin
