// These write into the working directory.
#include "injector/base/busy_files.hpp"

#include <fstream>
#include <thread>

#include "hook/test/test.hpp"
#include "injector/base/files.hpp"
#include "injector/chumod_dusk/ini_file.hpp"

namespace jackin::test {
namespace {

// Makes a file and holds it for a second, as a virus scanner does.
std::jthread scan_new(const char* path, const char* text, DWORD sharing = FILE_SHARE_READ) {
  std::ofstream(path) << text;
  Handle file = own(CreateFileA(path, GENERIC_READ, sharing, nullptr, OPEN_EXISTING, 0, nullptr));
  check(file != nullptr);
  return std::jthread([held = std::move(file)]() mutable {
    Sleep(1000);
    held.reset();
  });
}

void renames_a_held_file() {
  const auto scanner = scan_new("draft", "new");
  check(replace_file(L"final", L"draft") && read_file(L"final") == "new");
}

void saves_over_a_held_file() {
  const auto scanner = scan_new("held.ini", "[config]\nkey=old\n");
  write_ini(L"held.ini", "config", "key", "new");
  check(read_ini(L"held.ini", "config", "key") == "new");
}

void removes_a_held_file() {
  const auto scanner = scan_new("doomed", "");
  check(remove_file(L"doomed") && !exists(L"doomed"));
  check(!remove_file(L"doomed") && GetLastError() == ERROR_FILE_NOT_FOUND);
}

void reads_a_held_file() {
  const auto scanner = scan_new("locked", "text", 0);
  check(read_file(L"locked") == "text");
}

const Suite suite{
    {"a rename waits for a virus scanner", renames_a_held_file},
    {"saving over a file waits for a virus scanner", saves_over_a_held_file},
    {"a removal waits for a virus scanner", removes_a_held_file},
    {"a read waits for a virus scanner", reads_a_held_file},
};

}  // namespace
}  // namespace jackin::test
