#pragma once

#include <windows.h>

#include <string>
#include <vector>

namespace jackin {

// Opens http and https addresses, and nothing else.
void open_link(const std::string& address);
void open_folder(const std::wstring& folder);

// Whether files may be dropped on the window.
void accept_drops(HWND window, bool accepts);
// The paths of a WM_DROPFILES, which this frees.
std::vector<std::string> take_dropped_paths(WPARAM drop);

}  // namespace jackin
