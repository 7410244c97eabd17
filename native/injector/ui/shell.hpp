#pragma once

#include <string>

namespace jackin {

// Opens http and https addresses, and nothing else.
void open_link(const std::string& address);
void open_folder(const std::wstring& folder);

}  // namespace jackin
