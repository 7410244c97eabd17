#include "injector/game/file_overlay.hpp"

#include <algorithm>
#include <optional>

#include "injector/base/busy_files.hpp"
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

struct Request {
  DWORD access;
  SECURITY_ATTRIBUTES* security;
  DWORD disposition, flags;
};

enum Outcome : unsigned { kRedirected = 1, kForWriting = 2, kUnavailable = 4, kElsewhere = 8 };

struct Entry {
  Redirect redirect;
  std::wstring folder, name;
  std::optional<FolderId> folder_id;
  mutable unsigned outcomes = 0;

  // The game opens an archive again and again, so each outcome is logged once.
  bool is_first(Outcome outcome) const { return !(std::atomic_ref(outcomes).fetch_or(outcome) & outcome); }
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
bool lies_in_folder(const wchar_t* path, const Entry& entry) {
  wchar_t full[kLongestSpelling];
  wchar_t* name = nullptr;
  const DWORD length = GetFullPathNameW(path, kLongestSpelling, full, &name);
  if (length == 0 || length >= kLongestSpelling || !name) return false;
  *name = L'\0';
  return same_name(full, entry.folder) || (entry.folder_id && identify(full) == entry.folder_id);
}

bool only_reads(DWORD access, DWORD disposition, DWORD flags) {
  return !(access & kWriteAccess) && !(flags & FILE_FLAG_DELETE_ON_CLOSE) &&
         (disposition == OPEN_EXISTING || disposition == OPEN_ALWAYS);
}

// Null, with the reason logged, where the game should have its own file after all.
HANDLE open_target(const Entry& entry, const Request& request) {
  const Redirect& redirect = entry.redirect;
  const auto decline = [&](const std::string& cause) -> HANDLE {
    if (entry.is_first(kUnavailable))
      log("did not redirect " + narrow(redirect.path) + ": " + cause +
          ". The game gets its own file, without mods, " +
          "while the mods' other changes stay; start it again before you play");
    return nullptr;
  };
  if (redirect.await && !redirect.await())
    return decline("the modded file was not written, for the reason above");
  HANDLE file = nullptr;
  const bool is_open = patiently([&] {
    // Shared whatever the game asks, because a second instance reads the same file.
    file = create_file_w(redirect.target.c_str(), request.access, kShareAll, request.security, OPEN_EXISTING,
                         request.flags, nullptr);
    return file != INVALID_HANDLE_VALUE;
  });
  if (!is_open) {
    const std::string cause = describe_error();
    return decline("cannot open " + narrow(redirect.target) + ": " + cause);
  }
  if (entry.is_first(kRedirected))
    log("redirected " + narrow(redirect.path) + " to " + narrow(redirect.target));
  return file;
}

// For a path that ends in the name of a modded file.
[[gnu::noinline]] HANDLE open_namesake(const wchar_t* path, const Entry& namesake, const Request& request) {
  const auto entry = std::ranges::find_if(*entries, [&](const Entry& other) {
    return same_name(other.name, namesake.name) && lies_in_folder(path, other);
  });
  if (entry == entries->end()) {
    if (namesake.is_first(kElsewhere))
      log("left " + narrow(path) + " alone: it is in another folder than " + narrow(namesake.redirect.path));
    return nullptr;
  }
  if (only_reads(request.access, request.disposition, request.flags)) return open_target(*entry, request);
  if (entry->is_first(kForWriting))
    log("did not redirect " + narrow(entry->redirect.path) + ": it was opened for writing (access " +
        hex(request.access) + ", disposition " + std::to_string(request.disposition) +
        "). That open gets the game's own file, without mods");
  return nullptr;
}

// Null, with the last error as it was, where the open is not redirected.
HANDLE open_modded(const wchar_t* path, const Request& request) {
  const std::wstring_view name = file_name_of(path);
  for (const Entry& entry : *entries) {
    if (name.size() != entry.name.size() || !same_name(name, entry.name)) continue;
    const DWORD last_error = GetLastError();
    const HANDLE file = open_namesake(path, entry, request);
    SetLastError(file ? ERROR_SUCCESS : last_error);
    return file;
  }
  return nullptr;
}

HANDLE open_modded(const char* path, const Request& request) {
  const DWORD last_error = GetLastError();
  wchar_t wide[kLongestSpelling];
  const bool fits =
      MultiByteToWideChar(AreFileApisANSI() ? CP_ACP : CP_OEMCP, 0, path, -1, wide, kLongestSpelling) > 0;
  SetLastError(last_error);
  return fits ? open_modded(wide, request) : nullptr;
}

template <class Char, auto& original>
HANDLE WINAPI on_create_file(const Char* path, DWORD access, DWORD share, SECURITY_ATTRIBUTES* security,
                             DWORD disposition, DWORD flags, HANDLE model) {
  if (const HANDLE file = path ? open_modded(path, {access, security, disposition, flags}) : nullptr)
    return file;
  return original(path, access, share, security, disposition, flags, model);
}

}  // namespace

void overlay_files(std::vector<Redirect> redirects) {
  if (redirects.empty()) return;
  auto* const table = new std::vector<Entry>;
  std::string paths;
  for (Redirect& redirect : redirects) {
    paths += (paths.empty() ? "" : "\n") + narrow(redirect.path);
    std::wstring folder = game_folder() + L"\\" + parent_of(redirect.path) + L"\\";
    std::wstring name(file_name_of(redirect.path));
    const auto folder_id = !table->empty() && table->back().folder == folder ? table->back().folder_id
                                                                             : identify(folder.c_str());
    table->push_back({std::move(redirect), std::move(folder), std::move(name), folder_id});
  }
  entries = table;
  log(paths, "will redirect ");
  constexpr auto kLoss = "the game may get its own files, without mods";
  // In kernelbase, because Vol. 2 bypasses kernel32.
  hook_export(L"kernelbase.dll", "CreateFileW", on_create_file<wchar_t, create_file_w>, create_file_w, kLoss);
  hook_export(L"kernelbase.dll", "CreateFileA", on_create_file<char, create_file_a>, create_file_a, kLoss);
}

}  // namespace jackin
