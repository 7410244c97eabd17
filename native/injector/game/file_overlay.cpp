#include "injector/game/file_overlay.hpp"

#include <algorithm>
#include <optional>

#include "injector/base/busy_files.hpp"
#include "injector/base/files.hpp"
#include "injector/game/hooks.hpp"
#include "injector/game/survey.hpp"

namespace jackin {

namespace {

constexpr DWORD kHarmlessAccess = GENERIC_READ | GENERIC_EXECUTE | FILE_GENERIC_READ | FILE_GENERIC_EXECUTE;

struct FolderId {
  DWORD volume, high, low;
  bool operator==(const FolderId&) const = default;
};

struct Request {
  DWORD access, share;
  SECURITY_ATTRIBUTES* security;
  DWORD disposition, flags;

  // With nothing that could change or remove a file.
  Request harmless() const {
    const DWORD reading = access & ~kHarmlessAccess ? (access & kHarmlessAccess) | GENERIC_READ : access;
    return {reading, share, security, OPEN_EXISTING, flags & ~FILE_FLAG_DELETE_ON_CLOSE};
  }
  bool may_harm() const {
    return (access & ~kHarmlessAccess) || (flags & FILE_FLAG_DELETE_ON_CLOSE) ||
           (disposition != OPEN_EXISTING && disposition != OPEN_ALWAYS);
  }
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
bool notes_every_archive;
decltype(&CreateFileW) create_file_w = CreateFileW;
decltype(&CreateFileA) create_file_a;

HANDLE open_unhooked(const std::wstring& path, const Request& request) {
  return create_file_w(system_path(path).c_str(), request.access, request.share, request.security,
                       request.disposition, request.flags, nullptr);
}

std::optional<FolderId> identify(const std::wstring& folder) {
  const Handle handle =
      own(open_unhooked(folder, {0, kShareAll, nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS}));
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
  const std::wstring folder = parent_of(full_path(plain_path(path))) + L"\\";
  return same_name(folder, entry.folder) || (entry.folder_id && identify(folder) == entry.folder_id);
}

// Null, with the reason logged, where the game should have its own file after all.
HANDLE open_target(const Entry& entry, Request request) {
  const Redirect& redirect = entry.redirect;
  const auto decline = [&](const std::string& cause) -> HANDLE {
    if (entry.is_first(kUnavailable))
      log("did not redirect " + narrow(redirect.path) + ": " + cause +
              ". The game gets its own file, without mods, " +
              "while the mods' other changes stay; start it again before you play",
          tagged("not-redirected", narrow(redirect.path)));
    return nullptr;
  };
  if (redirect.await && !redirect.await())
    return decline("the modded file was not written, for the reason above");
  HANDLE file = nullptr;
  // Whatever the game asks, because a second instance reads the same file.
  request.share = kShareAll;
  const bool is_open = patiently([&] {
    file = open_unhooked(redirect.target, request);
    return file != INVALID_HANDLE_VALUE;
  });
  if (!is_open) {
    const std::string cause = describe_error();
    return decline("cannot open " + narrow(redirect.target) + ": " + cause);
  }
  if (entry.is_first(kRedirected))
    log("redirected " + narrow(redirect.path) + " to " + narrow(redirect.target),
        tagged("redirected", narrow(redirect.path)));
  return file;
}

// Answers as Windows does for a file that exists, but with a handle that only reads: the modded file is the
// cache's, and the game's own is never written.
HANDLE open_entry(const Entry& entry, const wchar_t* path, const Request& request) {
  note_archive_open(entry.name, request.access, request.disposition);
  if (request.may_harm() && entry.is_first(kForWriting))
    log("the game asked to write " + narrow(entry.redirect.path) + " (access " + hex(request.access) +
            ", disposition " + std::to_string(request.disposition) + "); it can only read a modded file",
        tagged("trouble"));
  if (request.disposition == CREATE_NEW) {
    SetLastError(ERROR_FILE_EXISTS);
    return INVALID_HANDLE_VALUE;
  }
  HANDLE file = open_target(entry, request.harmless());
  if (!file) file = open_unhooked(path, request.harmless());
  const bool might_create = request.disposition == OPEN_ALWAYS || request.disposition == CREATE_ALWAYS;
  if (file != INVALID_HANDLE_VALUE) SetLastError(might_create ? ERROR_ALREADY_EXISTS : ERROR_SUCCESS);
  return file;
}

// For a path that ends in the name of a modded file.
[[gnu::noinline]] HANDLE open_namesake(const wchar_t* path, const Entry& namesake, const Request& request) {
  const DWORD last_error = GetLastError();
  for (const Entry& entry : *entries) {
    if (same_name(entry.name, namesake.name) && lies_in_folder(path, entry))
      return open_entry(entry, path, request);
  }
  if (namesake.is_first(kElsewhere))
    log("left " + narrow(path) + " alone: it is in another folder than " + narrow(namesake.redirect.path));
  SetLastError(last_error);
  return nullptr;
}

// Null, with the last error as it was, for a file that is not modded.
HANDLE open_modded(const wchar_t* path, const Request& request) {
  const std::wstring_view name = file_name_of(path);
  if (notes_every_archive) note_archive_open(name, request.access, request.disposition);
  for (const Entry& entry : *entries) {
    if (name.size() == entry.name.size() && same_name(name, entry.name))
      return open_namesake(path, entry, request);
  }
  return nullptr;
}

HANDLE open_modded(const char* path, const Request& request) {
  const DWORD last_error = GetLastError();
  const std::wstring wide = widen(path, AreFileApisANSI() ? CP_ACP : CP_OEMCP);
  SetLastError(last_error);
  return open_modded(wide.c_str(), request);
}

template <class Char, auto& original>
HANDLE WINAPI on_create_file(const Char* path, DWORD access, DWORD share, SECURITY_ATTRIBUTES* security,
                             DWORD disposition, DWORD flags, HANDLE model) {
  if (const HANDLE file = path ? open_modded(path, {access, share, security, disposition, flags}) : nullptr)
    return file;
  return original(path, access, share, security, disposition, flags, model);
}

}  // namespace

void overlay_files(std::vector<Redirect> redirects) {
  notes_every_archive = is_surveying();
  if (redirects.empty() && !notes_every_archive) return;
  auto* const table = new std::vector<Entry>;
  for (Redirect& redirect : redirects) {
    log("will redirect " + narrow(redirect.path), tagged("will-redirect", narrow(redirect.path)));
    std::wstring folder = game_folder() + L"\\" + parent_of(redirect.path) + L"\\";
    std::wstring name(file_name_of(redirect.path));
    const auto folder_id =
        !table->empty() && table->back().folder == folder ? table->back().folder_id : identify(folder);
    table->push_back({std::move(redirect), std::move(folder), std::move(name), folder_id});
  }
  entries = table;
  constexpr auto kLoss = "the game may get its own files, without mods";
  // In kernelbase, because Vol. 2 bypasses kernel32.
  hook_export(L"kernelbase.dll", "CreateFileW", on_create_file<wchar_t, create_file_w>, create_file_w, kLoss);
  hook_export(L"kernelbase.dll", "CreateFileA", on_create_file<char, create_file_a>, create_file_a, kLoss);
}

}  // namespace jackin
