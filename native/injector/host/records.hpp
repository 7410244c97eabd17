// The files in the cache's `runs` folder that both sides read: a CRC-32, the protocol's version, then a
// value.
#pragma once

#include <optional>

#include "generated/protocol.hpp"

namespace jackin {

// The encoded value, unless the file is absent, damaged or of another version.
std::optional<std::string> read_record(const std::string& name);
std::optional<std::string> read_record_at(const std::wstring& path);
// A write that is cut short leaves a damaged record, which counts as none.
bool write_record(const std::string& name, const std::string& encoded);

template <class Value>
std::optional<Value> decode_record(const std::optional<std::string>& encoded) {
  try {
    if (encoded) return protocol::decode<Value>(*encoded);
  } catch (const Failure&) {
    // Like any other damage in the cache, it only costs a host.
  }
  return std::nullopt;
}

template <class Value>
std::optional<Value> load_record(const std::string& name) {
  return decode_record<Value>(read_record(name));
}

}  // namespace jackin
