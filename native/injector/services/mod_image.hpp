#pragma once

#include <memory>
#include <mutex>
#include <set>
#include <vector>

#include "injector/base/win32.hpp"

namespace jackin {

// One loading of a mod's DLL, from a private copy so that a compiler can overwrite the original. When the
// last reference goes it is retired, and it is freed once no thread can still be running it.
class ModImage {
 public:
  // Throws a Failure.
  static std::shared_ptr<ModImage> load(const std::string& mod, const std::wstring& path,
                                        const std::vector<std::wstring>& imports);

  template <class Function>
  Function find(const char* name) const {
    return find_export<Function>(module_, name);
  }

  // A further DLL of the mod's, which stays for as long as this one. Throws a Failure.
  HMODULE load_part(const std::string& mod, const std::wstring& path);

  // Gives the threads that are in its code a moment to leave.
  bool wait_until_idle() const;

 private:
  friend void free_retired_images();
  ModImage(HMODULE module, std::wstring copy) : module_(module), copy_(std::move(copy)) {}
  bool is_in_use() const;

  HMODULE module_;
  std::wstring copy_;
  mutable std::mutex parts_mutex_;
  std::vector<std::shared_ptr<ModImage>> parts_;
};

void free_retired_images();

}  // namespace jackin
