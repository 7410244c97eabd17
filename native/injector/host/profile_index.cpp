#include "injector/host/profile_index.hpp"

#include <algorithm>

#include "injector/base/files.hpp"
#include "injector/host/checksum.hpp"
#include "injector/host/records.hpp"

namespace jackin {

namespace {

std::wstring beside_game(const std::string& name) { return game_folder() + L"\\" + widen(name); }

bool is_as_summed(const protocol::SummedFile& file) {
  const std::optional<std::string> bytes = read_file(beside_game(file.path));
  return file.checksum == (bytes ? int64_t{crc32(*bytes)} : -1);
}

}  // namespace

std::optional<std::string> asked_profile() {
  constexpr std::wstring_view kOption = L"--jackin-profile", kGaps = L" \t=\"";
  std::wstring_view rest = GetCommandLineW();
  const size_t at = rest.rfind(kOption);
  if (at == rest.npos) return std::nullopt;
  // Some launchers quote "--jackin-profile=a name" as a whole.
  const bool is_within_quotes = std::ranges::count(rest.substr(0, at), L'"') % 2 == 1;
  rest.remove_prefix(at + kOption.size());
  const size_t start = rest.find_first_not_of(kGaps);
  if (start == 0 || start == rest.npos) return std::nullopt;
  const bool is_quoted = (std::ranges::count(rest.substr(0, start), L'"') % 2 == 1) != is_within_quotes;
  rest.remove_prefix(start);
  // Without quotes, a name runs to the next option.
  rest = rest.substr(0, rest.find(is_quoted ? L"\"" : L" -"));
  return narrow(rest.substr(0, rest.find_last_not_of(L" \t") + 1));
}

std::optional<protocol::IndexedProfile> find_profile(const std::optional<std::string>& name) {
  const auto index =
      decode_record<protocol::ProfileIndex>(read_record_at(beside_game("jackin-profiles.index")));
  if (!index || !std::ranges::all_of(index->files, is_as_summed)) return std::nullopt;
  const std::wstring wanted = widen(name.value_or(index->in_use));
  for (const protocol::IndexedProfile& profile : index->profiles) {
    if (CompareStringOrdinal(widen(profile.name).c_str(), -1, wanted.c_str(), -1, TRUE) == CSTR_EQUAL)
      return profile;
  }
  return std::nullopt;
}

}  // namespace jackin
