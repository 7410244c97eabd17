#include "injector/ui/shell.hpp"

#include <thread>

#include "injector/base/files.hpp"
#include "injector/base/log.hpp"

namespace jackin {

namespace {

// On a thread of its own, because the shell can take seconds and wants COM.
void shell_open(std::wstring target) {
  std::thread([target = std::move(target)] {
    using Execute =
        INT_PTR(WINAPI*)(HWND, const wchar_t*, const wchar_t*, const wchar_t*, const wchar_t*, int);
    if (const auto initialize =
            find_export<HRESULT(WINAPI*)(void*)>(LoadLibraryW(L"ole32.dll"), "CoInitialize"))
      initialize(nullptr);
    const auto execute = find_export<Execute>(LoadLibraryW(L"shell32.dll"), "ShellExecuteW");
    const bool opened =
        execute && execute(nullptr, L"open", target.c_str(), nullptr, nullptr, SW_SHOWNORMAL) > 32;
    log((opened ? "opened " : "cannot open ") + narrow(target));
  }).detach();
}

}  // namespace

void open_link(const std::string& address) {
  if (address.starts_with("http://") || address.starts_with("https://")) shell_open(widen(address));
}

void open_folder(const std::wstring& folder) {
  create_folders(folder);
  // With the slash, the shell cannot take it for a mods.exe or mods.bat beside the folder.
  shell_open(folder + L"\\");
}

void accept_drops(HWND window, bool accepts) {
  const LONG_PTR style = GetWindowLongPtrW(window, GWL_EXSTYLE);
  SetWindowLongPtrW(window, GWL_EXSTYLE, accepts ? style | WS_EX_ACCEPTFILES : style & ~WS_EX_ACCEPTFILES);
}

std::vector<std::string> take_dropped_paths(WPARAM drop) {
  const HMODULE shell = LoadLibraryW(L"shell32.dll");
  const auto query = find_export<UINT(WINAPI*)(WPARAM, UINT, wchar_t*, UINT)>(shell, "DragQueryFileW");
  const auto finish = find_export<void(WINAPI*)(WPARAM)>(shell, "DragFinish");
  std::vector<std::string> paths;
  if (!query || !finish) return paths;
  for (UINT index = 0, count = query(drop, UINT_MAX, nullptr, 0); index < count; ++index) {
    std::wstring path(query(drop, index, nullptr, 0), L'\0');
    query(drop, index, path.data(), static_cast<UINT>(path.size() + 1));
    paths.push_back(narrow(path));
  }
  finish(drop);
  return paths;
}

}  // namespace jackin
