#pragma once

#include <optional>

#include "generated/protocol.hpp"

namespace jackin {

// The first path that is not as a run found it. src/base/files/facts.ts defines the facts.
std::optional<std::string> find_change(const std::vector<protocol::FolderFacts>& facts);

// What lies at a path within a folder now, as a fact for `find_change`.
protocol::NamedStamp stamp_in(const std::wstring& folder, const std::string& name);

// The name and stamp of each plain file in a folder, or none where a listing cannot vouch for them.
std::vector<protocol::NamedStamp> stamps_in(const std::wstring& folder);

}  // namespace jackin
