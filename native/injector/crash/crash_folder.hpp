#pragma once

#include "injector/base/win32.hpp"

namespace jackin {

// mods/crash. Once constructed it needs no heap, as CreateFile would.
class CrashFolder {
 public:
  // Also removes the oldest crashes, to make room for one more.
  CrashFolder();

  // Names are ASCII. Null where the file cannot be made.
  Handle create(std::string_view name);
  void write(std::string_view name, std::string_view text);
  void remove(std::string_view name);

 private:
  Handle open(std::string_view name, ULONG disposition, ULONG options);

  // In the kernel's form, with room for a file's name.
  std::wstring path_;
  size_t folder_length_;
};

}  // namespace jackin
