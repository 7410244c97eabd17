#include "injector/host/records.hpp"

#include <cstring>

#include "injector/base/files.hpp"
#include "injector/host/checksum.hpp"

namespace jackin {

namespace {

std::wstring path_of_record(const std::string& name) { return cache_folder() + L"\\runs\\" + widen(name); }

}  // namespace

std::optional<std::string> read_record(const std::string& name) {
  return read_record_at(path_of_record(name));
}

std::optional<std::string> read_record_at(const std::wstring& path) {
  const std::optional<std::string> bytes = read_file(path);
  uint32_t checksum;
  if (!bytes || bytes->size() < sizeof checksum) return std::nullopt;
  std::memcpy(&checksum, bytes->data(), sizeof checksum);
  const std::string_view contents = std::string_view(*bytes).substr(sizeof checksum);
  const std::optional<std::string_view> encoded = protocol::after_version(contents);
  if (!encoded || crc32(contents) != checksum) return std::nullopt;
  return std::string(*encoded);
}

bool write_record(const std::string& name, const std::string& encoded) {
  std::string contents = protocol::encode(protocol::kVersion);
  contents += encoded;
  std::string bytes = protocol::encode(uint32_t{crc32(contents)});
  bytes += contents;
  const Handle file = open_file(path_of_record(name), GENERIC_WRITE, kShareAll, CREATE_ALWAYS);
  DWORD written = 0;
  return file && WriteFile(file.get(), bytes.data(), static_cast<DWORD>(bytes.size()), &written, nullptr) &&
         written == bytes.size();
}

}  // namespace jackin
