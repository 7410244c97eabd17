// INI files as people save them. Sections and keys match in any letter case, and text is UTF-8.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace jackin {

std::optional<std::string> read_ini(const std::wstring& path, std::string_view section, std::string_view key);
bool has_ini_section(const std::wstring& path, std::string_view section);

// Atomic, and keeps the rest of the file. Throws a Failure.
void write_ini(const std::wstring& path, std::string_view section, std::string_view key,
               std::string_view value);

}  // namespace jackin
