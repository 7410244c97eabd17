#include "injector/base/files.hpp"

#include "injector/base/busy_files.hpp"

namespace jackin {

namespace {
constexpr DWORD kLongestPath = 32768;
constexpr LONGLONG kLargestRead = 1 << 30;
}  // namespace

std::wstring module_path(HMODULE module) {
  std::wstring path(kLongestPath, L'\0');
  return path.substr(0, GetModuleFileNameW(module, path.data(), kLongestPath));
}

std::wstring parent_of(std::wstring_view path) {
  const size_t slash = path.find_last_of(L"\\/");
  return std::wstring(path.substr(0, slash == path.npos ? 0 : slash));
}

const std::wstring& exe_path() {
  static const std::wstring& path = *new std::wstring(module_path(nullptr));
  return path;
}

const std::wstring& game_folder() {
  static const std::wstring& folder = *new std::wstring(parent_of(exe_path()));
  return folder;
}

std::wstring full_path(const std::wstring& path) {
  std::wstring full(GetFullPathNameW(path.c_str(), 0, nullptr, nullptr), L'\0');
  full.resize(GetFullPathNameW(path.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr));
  return full;
}

std::wstring cache_folder() {
  std::wstring chosen = environment(L"JACKIN_CACHE_DIR");
  if (chosen.empty()) {
    const std::wstring local = environment(L"LOCALAPPDATA");
    chosen = (local.empty() ? environment(L"USERPROFILE") + L"\\AppData\\Local" : local) + L"\\jackin";
  }
  return full_path(chosen);
}

bool exists(const std::wstring& path) { return GetFileAttributesW(path.c_str()) != INVALID_FILE_ATTRIBUTES; }

void keep_from_deletion(const std::wstring& path) {
  patiently([&] {
    return CreateFileW(path.c_str(), GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr, OPEN_EXISTING,
                       0, nullptr) != INVALID_HANDLE_VALUE;
  });
}

void create_folders(const std::wstring& path) {
  if (path.empty() || exists(path)) return;
  create_folders(parent_of(path));
  CreateDirectoryW(path.c_str(), nullptr);
}

std::optional<std::string> read_file(const std::wstring& path) {
  Handle file;
  patiently([&] {
    file = own(CreateFileW(path.c_str(), GENERIC_READ, kShareAll, nullptr, OPEN_EXISTING, 0, nullptr));
    return file != nullptr;
  });
  LARGE_INTEGER size;
  if (!file || !GetFileSizeEx(file.get(), &size) || size.QuadPart > kLargestRead) return std::nullopt;
  std::string bytes(size.LowPart, '\0');
  DWORD got = 0;
  if (!ReadFile(file.get(), bytes.data(), size.LowPart, &got, nullptr)) return std::nullopt;
  bytes.resize(got);
  return bytes;
}

}  // namespace jackin
