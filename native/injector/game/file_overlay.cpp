#include "injector/game/file_overlay.hpp"

#include <optional>

#include "injector/base/files.hpp"
#include "injector/game/hooks.hpp"

namespace jackin {

namespace {

constexpr DWORD kLongestSpelling = 2048;
constexpr DWORD kWriteAccess = GENERIC_WRITE | GENERIC_ALL | MAXIMUM_ALLOWED | FILE_WRITE_DATA |
                               FILE_APPEND_DATA | FILE_WRITE_ATTRIBUTES | FILE_WRITE_EA | DELETE | WRITE_DAC |
                               WRITE_OWNER;

struct FolderId {
  DWORD volume, high, low;
  bool operator==(const FolderId&) const = default;
};

struct Entry {
  Redirect redirect;
  std::wstring folder, name;
  std::optional<FolderId> folder_id;
};

// Written once, before the hooks are on, so reading takes no lock.
const std::vector<Entry>* entries;
decltype(&CreateFileW) create_file_w = CreateFileW;
decltype(&CreateFileA) create_file_a;

std::optional<FolderId> identify(const wchar_t* folder) {
  const Handle handle =
      own(create_file_w(folder, 0, kShareAll, nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr));
  BY_HANDLE_FILE_INFORMATION info;
  // Some network drives give every file the index 0.
  if (!handle || !GetFileInformationByHandle(handle.get(), &info) ||
      !(info.nFileIndexHigh | info.nFileIndexLow))
    return std::nullopt;
  return FolderId{info.dwVolumeSerialNumber, info.nFileIndexHigh, info.nFileIndexLow};
}

std::wstring_view file_name_of(std::wstring_view path) {
  size_t end = path.size();
  while (end > 0 && (path[end - 1] == L'.' || path[end - 1] == L' ')) --end;
  size_t start = end;
  while (start > 0 && path[start - 1] != L'\\' && path[start - 1] != L'/' && path[start - 1] != L':') --start;
  return path.substr(start, end - start);
}

// The folder's identity catches what no comparison of text can: links, short names and mapped drives.
[[gnu::noinline]] bool lies_in_folder(const wchar_t* path, const Entry& entry) {
  const DWORD last_error = GetLastError();
  wchar_t full[kLongestSpelling];
  wchar_t* name = nullptr;
  const DWORD length = GetFullPathNameW(path, kLongestSpelling, full, &name);
  bool inside = length > 0 && length < kLongestSpelling && name;
  if (inside) {
    *name = L'\0';
    inside = same_name(full, entry.folder) || (entry.folder_id && identify(full) == entry.folder_id);
  }
  SetLastError(last_error);
  return inside;
}

const Entry* find_entry(const wchar_t* path) {
  const std::wstring_view name = file_name_of(path);
  for (const Entry& entry : *entries) {
    if (name.size() == entry.name.size() && same_name(name, entry.name) && lies_in_folder(path, entry))
      return &entry;
  }
  return nullptr;
}

bool only_reads(DWORD access, DWORD disposition, DWORD flags) {
  return !(access & kWriteAccess) && !(flags & FILE_FLAG_DELETE_ON_CLOSE) &&
         (disposition == OPEN_EXISTING || disposition == OPEN_ALWAYS);
}

// Null where the game should have its own file after all.
HANDLE open_target(const Entry& entry, DWORD access, SECURITY_ATTRIBUTES* security, DWORD flags) {
  const Redirect& redirect = entry.redirect;
  const DWORD last_error = GetLastError();
  if (!redirect.await || redirect.await()) {
    // Shared whatever the game asks, because a second instance reads the same file.
    const HANDLE file =
        create_file_w(redirect.target.c_str(), access, kShareAll, security, OPEN_EXISTING, flags, nullptr);
    if (file != INVALID_HANDLE_VALUE) return file;
    log("cannot open " + narrow(redirect.target) + ": " + describe_error());
  }
  log("the game gets its own " + narrow(redirect.path) + ", without mods");
  SetLastError(last_error);
  return nullptr;
}

HANDLE WINAPI on_create_file_w(const wchar_t* path, DWORD access, DWORD share, SECURITY_ATTRIBUTES* security,
                               DWORD disposition, DWORD flags, HANDLE model) {
  const Entry* const entry = path && only_reads(access, disposition, flags) ? find_entry(path) : nullptr;
  if (const HANDLE file = entry ? open_target(*entry, access, security, flags) : nullptr) return file;
  return create_file_w(path, access, share, security, disposition, flags, model);
}

const Entry* find_entry(const char* path) {
  const DWORD last_error = GetLastError();
  wchar_t wide[kLongestSpelling];
  const bool fits =
      MultiByteToWideChar(AreFileApisANSI() ? CP_ACP : CP_OEMCP, 0, path, -1, wide, kLongestSpelling) > 0;
  SetLastError(last_error);
  return fits ? find_entry(wide) : nullptr;
}

HANDLE WINAPI on_create_file_a(const char* path, DWORD access, DWORD share, SECURITY_ATTRIBUTES* security,
                               DWORD disposition, DWORD flags, HANDLE model) {
  const Entry* const entry = path && only_reads(access, disposition, flags) ? find_entry(path) : nullptr;
  if (const HANDLE file = entry ? open_target(*entry, access, security, flags) : nullptr) return file;
  return create_file_a(path, access, share, security, disposition, flags, model);
}

}  // namespace

void overlay_files(std::vector<Redirect> redirects) {
  if (redirects.empty()) return;
  auto* const table = new std::vector<Entry>;
  for (Redirect& redirect : redirects) {
    std::wstring folder = game_folder() + L"\\" + parent_of(redirect.path) + L"\\";
    std::wstring name(file_name_of(redirect.path));
    const auto folder_id = !table->empty() && table->back().folder == folder ? table->back().folder_id
                                                                             : identify(folder.c_str());
    table->push_back({std::move(redirect), std::move(folder), std::move(name), folder_id});
  }
  entries = table;
  // In kernelbase, because Vol. 2 bypasses kernel32.
  hook_export(L"kernelbase.dll", "CreateFileW", on_create_file_w, create_file_w);
  hook_export(L"kernelbase.dll", "CreateFileA", on_create_file_a, create_file_a);
}

}  // namespace jackin
