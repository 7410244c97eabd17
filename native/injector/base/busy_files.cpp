#include "injector/base/busy_files.hpp"

namespace jackin {

bool replace_file(const std::wstring& path, const std::wstring& with) {
  // Replacing a file that is open is "denied", just as for one that can never be replaced.
  const DWORD attributes = GetFileAttributesW(path.c_str());
  const bool is_replaceable = !(attributes & (FILE_ATTRIBUTE_READONLY | FILE_ATTRIBUTE_DIRECTORY));
  const auto is_busy_or_denied = +[](DWORD error) { return is_busy(error) || error == ERROR_ACCESS_DENIED; };
  return patiently([&] { return MoveFileExW(with.c_str(), path.c_str(), MOVEFILE_REPLACE_EXISTING); },
                   is_replaceable ? is_busy_or_denied : is_busy);
}

bool remove_file(const std::wstring& path) {
  return patiently([&] { return DeleteFileW(path.c_str()); });
}

bool remove_empty_folder(const std::wstring& path) {
  return patiently([&] { return RemoveDirectoryW(path.c_str()); });
}

}  // namespace jackin
