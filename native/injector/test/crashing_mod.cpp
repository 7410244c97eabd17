// A mod that goes wrong in the way that the variable FIXTURE_CRASH names, as a ChuMod or as a Lua mod's DLL.
#include <windows.h>

#include <cstdlib>
#include <cstring>
#include <string_view>

#define EXPORT extern "C" __declspec(dllexport)

EXPORT void write_to(int* place) { *place = 1; }

namespace {

std::string_view chosen() {
  const char* const name = std::getenv("FIXTURE_CRASH");
  return name ? name : "";
}

int descend(int depth) { return depth < 0 ? 0 : descend(depth + 1) + 1; }

int* const locked = static_cast<int*>(VirtualAlloc(nullptr, 1, MEM_COMMIT, PAGE_NOACCESS));

LONG WINAPI unlock_and_resume(EXCEPTION_POINTERS* exception) {
  DWORD before;
  if (exception->ExceptionRecord->ExceptionCode != EXCEPTION_ACCESS_VIOLATION)
    return EXCEPTION_CONTINUE_SEARCH;
  VirtualProtect(locked, 1, PAGE_READWRITE, &before);
  return EXCEPTION_CONTINUE_EXECUTION;
}

LONG WINAPI exit_with_42(EXCEPTION_POINTERS*) { return TerminateProcess(GetCurrentProcess(), 42); }

// The thread starts in the C runtime, so no mod is on its stack.
void crash_on_a_foreign_thread() {
  void* const length_of = reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(L"msvcrt.dll"), "strlen"));
  WaitForSingleObject(
      CreateThread(nullptr, 0, reinterpret_cast<LPTHREAD_START_ROUTINE>(length_of), locked, 0, nullptr),
      INFINITE);
}

void write_in_helper() {
  void* const helper = reinterpret_cast<void*>(GetProcAddress(GetModuleHandleW(L"helper.dll"), "write_to"));
  reinterpret_cast<decltype(&write_to)>(helper)(nullptr);
}

void go_wrong() {
  const std::string_view way = chosen();
  if (way == "late-filter") SetUnhandledExceptionFilter(exit_with_42);
  if (way == "resuming-filter") SetUnhandledExceptionFilter(unlock_and_resume);
  if (way == "heap-locked") HeapLock(GetProcessHeap());

  if (way == "write" || way == "late-filter" || way == "heap-locked") write_to(nullptr);
  if (way == "resuming-filter") write_to(locked);
  if (way == "memcpy") std::memcpy(locked, way.data(), way.size());
  if (way == "bad-call") reinterpret_cast<void (*)()>(locked)();
  if (way == "overflow") descend(0);
  if (way == "helper") write_in_helper();
  if (way == "foreign-thread") crash_on_a_foreign_thread();
  // It faults, and catches the fault in a __try.
  if (way == "handled" && !IsBadReadPtr(locked, 1)) std::abort();
}

}  // namespace

EXPORT int chumod_init(const void*, const void*) {
  HMODULE self;
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, reinterpret_cast<const wchar_t*>(&locked),
                     &self);
  if (self == GetModuleHandleW(L"main.dll")) go_wrong();
  return 0;
}

EXPORT bool chaudloader_init(const char*, size_t) {
  go_wrong();
  return true;
}

extern "C" BOOL WINAPI DllMain(HINSTANCE self, DWORD reason, void*) {
  if (reason == DLL_PROCESS_ATTACH && chosen() == "dll-main" && self == GetModuleHandleW(L"main.dll"))
    write_to(nullptr);
  return TRUE;
}
