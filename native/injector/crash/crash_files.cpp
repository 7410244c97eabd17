#include "injector/crash/crash_files.hpp"

#include <dbghelp.h>

#include "injector/base/log.hpp"
#include "injector/crash/report.hpp"
#include "injector/crash/stack.hpp"

namespace jackin {

namespace {

constexpr std::string_view kUnreported = "unreported.txt";
constexpr size_t kDeepestStack = 4096;

using Line = FixedText<1024>;

void log_without_lock(std::string_view line) {
  DWORD written;
  WriteFile(log_file(), line.data(), static_cast<DWORD>(line.size()), &written, nullptr);
}

}  // namespace

void CrashFiles::write(EXCEPTION_POINTERS& exception, DWORD thread) {
  is_dumping_ = false;
  GetLocalTime(&time_);
  uintptr_t frames[kDeepestStack];
  const std::span stack = walk_stack(*exception.ContextRecord, frames);
  Report report;
  describe_crash(report, *exception.ExceptionRecord, stack);
  folder_.write(file_name(".txt"), report);
  folder_.write(kUnreported, Line() << mod_at_fault(stack) << "\n" << file_name(".txt") << "\n");
  log_without_lock(Line() << "the game crashed; see mods/crash/" << file_name(".txt") << "\n");
  write_dump(exception, thread);
}

void CrashFiles::withdraw() {
  folder_.remove(kUnreported);
  folder_.remove(file_name(".txt"));
  folder_.remove(file_name(".dmp"));
  log_without_lock("the game recovered, so that report was removed\n");
}

FixedText<32> CrashFiles::file_name(std::string_view ending) const {
  const auto two = [](WORD number) { return Digits{number, 10, 2}; };
  return FixedText<32>() << Digits{time_.wYear, 10} << "-" << two(time_.wMonth) << "-" << two(time_.wDay)
                         << "_" << two(time_.wHour) << "-" << two(time_.wMinute) << "-" << two(time_.wSecond)
                         << ending;
}

void CrashFiles::write_dump(EXCEPTION_POINTERS& exception, DWORD thread) {
  const HMODULE dbghelp = LoadLibraryExW(L"dbghelp.dll", nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
  if (HeapLock(GetProcessHeap())) HeapUnlock(GetProcessHeap());
  is_dumping_ = true;
  const auto dump = find_export<decltype(&MiniDumpWriteDump)>(dbghelp, "MiniDumpWriteDump");
  const Handle file = dump ? folder_.create(file_name(".dmp")) : nullptr;
  MINIDUMP_EXCEPTION_INFORMATION cause{thread, &exception, FALSE};
  if (file &&
      dump(GetCurrentProcess(), GetCurrentProcessId(), file.get(), MiniDumpNormal, &cause, nullptr, nullptr))
    return;
  folder_.remove(file_name(".dmp"));
  log_without_lock("no minidump could be written\n");
}

}  // namespace jackin
