// A ChuMod that leaves word for the stand-in, from a thread that could not run under the loader lock.
#include "include/chumod.h"

namespace {

constexpr DWORD patience_ms = 10'000;

DWORD WINAPI leave_word(void*) { return SetEnvironmentVariableW(L"EARLY_MOD_STARTED", L"1"); }

}  // namespace

CHUMOD_API int chumod_init(const ChuModInfo*, const ChuModAPI*) {
  const HANDLE thread = CreateThread(nullptr, 0, leave_word, nullptr, 0, nullptr);
  const DWORD result = WaitForSingleObject(thread, patience_ms);
  CloseHandle(thread);
  return result == WAIT_OBJECT_0 ? 0 : 1;
}
