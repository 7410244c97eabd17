#include "injector/services/owner.hpp"

#include <cstdio>
#include <cstring>

#include "injector/base/files.hpp"
#include "injector/base/log.hpp"
#include "injector/game/memory.hpp"

namespace jackin {

namespace {

constexpr size_t kPageSize = 4096;
constexpr const char* kLevelPrefixes[] = {"", "warning: ", "error: "};

[[noreturn]] void refuse(const void* address, const char* what, const char* problem) {
  throw Failure(what + (address ? " at " + hex(reinterpret_cast<uintptr_t>(address)) + problem : " is null"));
}

}  // namespace

Owner::Owner(std::string name) : name_(std::move(name)), stem_(name_.substr(0, name_.rfind('.'))) {
  const std::wstring path = file_in(L"log", L".log");
  create_folders(parent_of(path));
  log_file_ = open_log_file(path);
  if (log_file_) log_path_ = narrow(path);
}

std::wstring Owner::file_in(const wchar_t* folder, const wchar_t* ending) const {
  return game_folder() + L"\\mods\\" + folder + L"\\" + widen(stem_) + ending;
}

void Owner::log(Level level, std::string_view text) const {
  if (text.ends_with('\n')) text.remove_suffix(1);
  const std::string prefix = kLevelPrefixes[static_cast<int>(level)];
  jackin::log(text, "[" + name_ + "] " + prefix);
  const std::string lines = printable_lines(text, prefix);
  const std::lock_guard lock(log_mutex_);
  DWORD written;
  if (log_file_)
    WriteFile(log_file_.get(), lines.data(), static_cast<DWORD>(lines.size()), &written, nullptr);
}

void Owner::log_formatted(Level level, const char* format, va_list arguments) const {
  checked_text(format, "the format");
  va_list again;
  va_copy(again, arguments);
  std::string text(std::max(0, std::vsnprintf(nullptr, 0, format, again)), '\0');
  va_end(again);
  std::vsnprintf(text.data(), text.size() + 1, format, arguments);
  log(level, text);
}

void Owner::require_running() const {
  if (!running_) throw Failure("the mod is not running");
}

std::string_view checked_text(const char* text, const char* what) {
  for (const char* at = text;;) {
    const size_t rest_of_page = kPageSize - reinterpret_cast<uintptr_t>(at) % kPageSize;
    check_readable(at, rest_of_page, what);
    if (std::memchr(at, 0, rest_of_page)) return text;
    at += rest_of_page;
  }
}

void check_readable(const void* bytes, size_t size, const char* what) {
  if (size > 0 && !is_readable(reinterpret_cast<uintptr_t>(bytes), size))
    refuse(bytes, what, " is not mapped");
}

void check_writable(void* bytes, size_t size, const char* what) {
  if (size > 0 && !is_writable(reinterpret_cast<uintptr_t>(bytes), size))
    refuse(bytes, what, " is not writable");
}

void check_code(const void* function, const char* what) {
  if (!is_executable(reinterpret_cast<uintptr_t>(function))) refuse(function, what, " is not code");
}

}  // namespace jackin
