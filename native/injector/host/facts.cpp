#include "injector/host/facts.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <span>
#include <unordered_map>

#include "injector/base/files.hpp"
#include "injector/host/checksum.hpp"

namespace jackin {

namespace {

using protocol::kAbsent;
using protocol::kFile;
using protocol::kFolder;

constexpr int32_t kUnreadable = -1;
constexpr int64_t kMicrosecondsBefore1970 = 11'644'473'600'000'000;
// Node keeps the seconds of a time in 32 bits, so for the host a date before 1970 wraps round.
constexpr int64_t kTimeSpan = (int64_t{1} << 32) * 1'000'000;
constexpr int64_t kIdMask = (int64_t{1} << 48) - 1;
constexpr size_t kListingBuffer = 1 << 18;

struct Stamp {
  int32_t kind = kAbsent;
  int64_t size = 0, modified = 0, changed = 0, id = 0;
  bool is_link = false;
};

using Listing = std::unordered_map<std::string, Stamp>;

Stamp make_stamp(DWORD attributes, LARGE_INTEGER size, LARGE_INTEGER modified, LARGE_INTEGER changed,
                 int64_t id) {
  const auto since_1970 = [](LARGE_INTEGER time) {
    return ((time.QuadPart / 10 - kMicrosecondsBefore1970) % kTimeSpan + kTimeSpan) % kTimeSpan;
  };
  return {attributes & FILE_ATTRIBUTE_DIRECTORY ? kFolder : kFile, size.QuadPart, since_1970(modified),
          since_1970(changed), id & kIdMask};
}

// A file in OneDrive is a reparse point too. A listing has the point's tag in EaSize, where Wine leaves 0.
bool is_listed_as_link(const FILE_ID_BOTH_DIR_INFO& entry) {
  return entry.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
         (entry.EaSize == 0 || IsReparseTagNameSurrogate(entry.EaSize));
}

Handle open_for_looking(const std::wstring& path, DWORD access) {
  return open_file(path, access, kShareAll, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

Stamp stamp_of(const std::wstring& path) {
  const Handle file = open_for_looking(path, FILE_READ_ATTRIBUTES);
  if (!file)
    return {GetLastError() == ERROR_FILE_NOT_FOUND || GetLastError() == ERROR_PATH_NOT_FOUND ? kAbsent
                                                                                             : kUnreadable};
  FILE_BASIC_INFO basic;
  BY_HANDLE_FILE_INFORMATION info;
  if (!GetFileInformationByHandleEx(file.get(), FileBasicInfo, &basic, sizeof basic) ||
      !GetFileInformationByHandle(file.get(), &info))
    return {kUnreadable};
  const LARGE_INTEGER size{.QuadPart = int64_t{info.nFileSizeHigh} << 32 | info.nFileSizeLow};
  return make_stamp(basic.FileAttributes, size, basic.LastWriteTime, basic.ChangeTime,
                    int64_t{info.nFileIndexHigh} << 32 | info.nFileIndexLow);
}

std::optional<Listing> list(const std::wstring& folder) {
  const Handle handle = open_for_looking(folder, FILE_LIST_DIRECTORY);
  if (!handle) return std::nullopt;
  Listing listing;
  const auto buffer = std::make_unique_for_overwrite<uint64_t[]>(kListingBuffer / sizeof(uint64_t));
  while (GetFileInformationByHandleEx(handle.get(), FileIdBothDirectoryInfo, buffer.get(), kListingBuffer)) {
    for (const char* at = reinterpret_cast<char*>(buffer.get()); at;) {
      const auto& entry = *reinterpret_cast<const FILE_ID_BOTH_DIR_INFO*>(at);
      const std::wstring_view name(entry.FileName, entry.FileNameLength / sizeof(wchar_t));
      Stamp stamp = make_stamp(entry.FileAttributes, entry.EndOfFile, entry.LastWriteTime, entry.ChangeTime,
                               entry.FileId.QuadPart);
      stamp.is_link = is_listed_as_link(entry);
      if (name != L"." && name != L"..") listing.emplace(narrow(name), stamp);
      at = entry.NextEntryOffset ? at + entry.NextEntryOffset : nullptr;
    }
  }
  return GetLastError() == ERROR_NO_MORE_FILES ? std::optional(std::move(listing)) : std::nullopt;
}

bool matches(const std::wstring& path, const Stamp& now, const protocol::NamedStamp& was) {
  // The host's times have passed through doubles.
  const auto near_to = [](int64_t a, int64_t b) { return std::llabs(a - b) <= 1; };
  if (now.kind != was.kind) return false;
  if (now.kind != kFile) return true;
  if (now.size != was.size || !near_to(now.modified, was.modified)) return false;
  if (was.changed >= 0) return now.id == was.id && near_to(now.changed, was.changed);
  return checksum_of_file(path, now.size).value_or(0) == -1 - was.changed;
}

bool has_names(const Listing& listing, std::span<const std::string> names) {
  const bool is_without_files = !names.empty() && names.front() == ".";
  if (is_without_files) names = names.subspan(1);
  const auto counts = [&](const Listing::value_type& entry) {
    return !is_without_files || entry.second.kind == kFolder || entry.second.is_link;
  };
  if (std::ranges::count_if(listing, counts) != std::ssize(names)) return false;
  for (const std::string& name : names) {
    const bool is_link = name.ends_with('/');
    const auto found = listing.find(name.substr(0, name.size() - is_link));
    if (found == listing.end() || !counts(*found) || found->second.is_link != is_link) return false;
  }
  return true;
}

// NTFS lets a listing's sizes and times lag behind a file that is hard-linked or open. Wine's are exact, and
// there opening each file costs ten times as much.
bool listings_are_exact() { return wine_version() != nullptr; }

std::optional<std::string> change_in(const protocol::FolderFacts& facts) {
  const std::wstring folder = widen(facts.folder);
  Listing listing;
  for (const std::vector<std::string>& names : facts.listings) {
    std::optional<Listing> now = list(folder);
    if (!now || !has_names(*now, names)) return facts.folder;
    if (listings_are_exact()) listing = std::move(*now);
  }
  for (const protocol::NamedStamp& was : facts.stamps) {
    const auto listed = listing.find(was.name);
    const bool is_known = listed != listing.end() && !listed->second.is_link;
    const std::wstring path = folder + L"\\" + widen(was.name);
    if (!matches(path, is_known ? listed->second : stamp_of(path), was))
      return facts.folder + "\\" + was.name;
  }
  return std::nullopt;
}

protocol::NamedStamp named(const std::string& name, const Stamp& stamp) {
  return {.name = name,
          .kind = stamp.kind,
          .size = stamp.size,
          .modified = stamp.modified,
          .changed = stamp.changed,
          .id = stamp.id};
}

}  // namespace

protocol::NamedStamp stamp_in(const std::wstring& folder, const std::string& name) {
  return named(name, stamp_of(folder + L"\\" + widen(name)));
}

std::vector<protocol::NamedStamp> stamps_in(const std::wstring& folder) {
  std::vector<protocol::NamedStamp> stamps;
  for (const auto& [name, stamp] : (listings_are_exact() ? list(folder) : std::nullopt).value_or(Listing())) {
    if (stamp.kind == kFile && !stamp.is_link) stamps.push_back(named(name, stamp));
  }
  return stamps;
}

std::optional<std::string> find_change(const std::vector<protocol::FolderFacts>& facts) {
  for (const protocol::FolderFacts& folder : facts) {
    if (std::optional<std::string> path = change_in(folder)) return path;
  }
  return std::nullopt;
}

}  // namespace jackin
