// Waits for the game to end, and notes a crash that nothing inside the game could see, such as a fast-fail.
//
//     watcher.exe HANDLE_OF_THE_GAME CRASH_FOLDER
#include <cstdio>
#include <cstdlib>
#include <string>

#include "common/exit_code.hpp"

int WINAPI wWinMain(HINSTANCE, HINSTANCE, wchar_t*, int) {
  if (__argc != 3) return 2;
  const auto game = reinterpret_cast<HANDLE>(std::wcstoull(__wargv[1], nullptr, 10));
  DWORD code = 0;
  if (WaitForSingleObject(game, INFINITE) != WAIT_OBJECT_0 || !GetExitCodeProcess(game, &code)) return 1;
  if (!jackin::is_crash_code(code)) return 0;

  std::wstring path = __wargv[2];
  CreateDirectoryW(path.c_str(), nullptr);
  path += L"\\unreported.txt";
  // One that is there already says more. src/player/manager/crash-notice.ts reads it.
  const HANDLE marker =
      CreateFileW(path.c_str(), GENERIC_WRITE, FILE_SHARE_READ, nullptr, CREATE_NEW, 0, nullptr);
  if (marker == INVALID_HANDLE_VALUE) return 0;
  char text[16];
  DWORD written;
  WriteFile(marker, text, std::snprintf(text, sizeof text, "\n\n0x%08lX\n", code), &written, nullptr);
  return 0;
}
