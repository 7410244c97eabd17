#include "injector/crash/watcher.hpp"

#include <mutex>
#include <utility>

#include "injector/base/files.hpp"
#include "injector/base/log.hpp"

namespace jackin {

namespace {

struct WatcherStart {
  std::mutex mutex;
  bool is_over = false;
};

std::wstring crash_folder() { return extended_path(game_folder() + L"\\mods\\crash"); }

bool spawn_watcher(HANDLE game) {
  SIZE_T size = 0;
  InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
  std::vector<char> storage(size);
  STARTUPINFOEXW startup{.StartupInfo = {}, .lpAttributeList = {}};
  startup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(storage.data());
  startup.StartupInfo.cb = sizeof startup;
  startup.StartupInfo.dwFlags = STARTF_FORCEOFFFEEDBACK;
  InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &size);
  UpdateProcThreadAttribute(startup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, &game, sizeof game,
                            nullptr, nullptr);
  const std::wstring program = game_folder() + L"\\jackin\\watcher.exe";
  std::wstring command = L"watcher.exe ";
  command.append(std::to_wstring(reinterpret_cast<uintptr_t>(game)));
  command.append(L" \"").append(crash_folder()).append(L"\"");
  // No process can start in a folder with a long path, as the game's may be.
  wchar_t folder[MAX_PATH];
  GetSystemDirectoryW(folder, MAX_PATH);
  PROCESS_INFORMATION started{};
  const bool is_started =
      CreateProcessW((program.size() < MAX_PATH ? program : extended_path(program)).c_str(), command.data(),
                     nullptr, nullptr, TRUE, DETACHED_PROCESS | EXTENDED_STARTUPINFO_PRESENT, nullptr, folder,
                     &startup.StartupInfo, &started);
  const DWORD error = GetLastError();
  DeleteProcThreadAttributeList(startup.lpAttributeList);
  own(started.hProcess);
  own(started.hThread);
  SetLastError(error);
  return is_started;
}

}  // namespace

void start_watcher() {
  WatcherStart& start = immortal<WatcherStart>();
  const std::lock_guard lock(start.mutex);
  if (std::exchange(start.is_over, true)) return;
  const Handle game =
      own(OpenProcess(SYNCHRONIZE | PROCESS_QUERY_LIMITED_INFORMATION, TRUE, GetCurrentProcessId()));
  if (!game || !spawn_watcher(game.get()))
    log(describe_refusal(GetLastError()),
        "some crashes will go unnoticed, since watcher.exe did not start: ");
}

void forbid_watcher_start() {
  WatcherStart& start = immortal<WatcherStart>();
  const std::lock_guard lock(start.mutex);
  start.is_over = true;
}

bool is_crash_unreported() { return exists(game_folder() + L"\\mods\\crash\\unreported.txt"); }

}  // namespace jackin
