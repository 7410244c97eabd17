// Windows calls UnhandledExceptionFilter once every handler has declined, and that calls the game's top-level
// filter. So a hook there sees every crash, whichever filter is installed and whenever.
#include "injector/crash/crash.hpp"

#include <algorithm>
#include <atomic>

#include "injector/crash/crash_files.hpp"
#include "injector/game/hooks.hpp"

namespace jackin {

namespace {

constexpr DWORD kStartWaitMs = 1000;
constexpr DWORD kReportWaitMs = 5000;
constexpr DWORD kDumpWaitMs = 60000;
// Enough for the search for a handler after a stack overflow.
constexpr ULONG kSpareStack = 32 * 1024;
// Two pages, of which the last is never usable.
constexpr ULONG kHopelessStack = 8 * 1024;
constexpr size_t kRememberedResumes = 64;

Handle new_event() { return own(CreateEventW(nullptr, FALSE, FALSE, nullptr)); }

// Writes on a thread that is started beforehand, because the crashed one may have no stack left.
class Reporter {
 public:
  Reporter() {
    log_file();
    // A thread cannot start while a DllMain runs, so let it get going before any mod's does.
    if (own(CreateThread(nullptr, 0, serve, this, 0, &own_thread_)))
      WaitForSingleObject(done_.get(), kStartWaitMs);
  }

  // Says whether it wrote this crash. Only the first is written; a thread that crashes meanwhile waits, so
  // that it does not end the process too early.
  bool report(EXCEPTION_POINTERS* exception) {
    if (GetCurrentThreadId() == own_thread_) {
      SetEvent(done_.get());
      Sleep(INFINITE);
    }
    if (DWORD first = 0; !crashed_thread_.compare_exchange_strong(first, GetCurrentThreadId())) {
      for (const ULONGLONG end = GetTickCount64() + kDumpWaitMs; !is_over_ && GetTickCount64() < end;)
        Sleep(10);
      return false;
    }
    is_over_ = false;
    exception_ = exception;
    ResetEvent(done_.get());
    if (SignalObjectAndWait(wanted_.get(), done_.get(), kReportWaitMs, FALSE) == WAIT_TIMEOUT &&
        files_.is_dumping())
      WaitForSingleObject(done_.get(), kDumpWaitMs);
    is_over_ = true;
    return !exception_;
  }

  void withdraw() {
    files_.withdraw();
    crashed_thread_ = 0;
  }

 private:
  static DWORD WINAPI serve(void* reporter) {
    Reporter& self = *static_cast<Reporter*>(reporter);
    while (SignalObjectAndWait(self.done_.get(), self.wanted_.get(), INFINITE, FALSE) == WAIT_OBJECT_0) {
      self.files_.write(*self.exception_, self.crashed_thread_);
      self.exception_ = nullptr;
    }
    return 0;
  }

  CrashFiles files_;
  const Handle wanted_ = new_event(), done_ = new_event();
  DWORD own_thread_ = 0;
  std::atomic<DWORD> crashed_thread_;
  std::atomic<EXCEPTION_POINTERS*> exception_;
  std::atomic<bool> is_over_;
};

decltype(&UnhandledExceptionFilter) run_game_filter;
std::atomic<bool> is_reporting;

// The game's filter may end the process, so the report comes first, and is withdrawn if the filter resumes
// the game instead. It may do that often, so the same instruction is then left to it.
LONG WINAPI on_unhandled(EXCEPTION_POINTERS* exception) {
  static std::atomic<void*> resumed_at[kRememberedResumes];
  static std::atomic<size_t> resumes;
  void* const place = exception->ExceptionRecord->ExceptionAddress;
  if (!is_reporting || (place && std::count(std::begin(resumed_at), std::end(resumed_at), place) > 0))
    return run_game_filter(exception);
  Reporter& reporter = immortal<Reporter>();
  const bool is_reported = reporter.report(exception);
  const LONG verdict = run_game_filter(exception);
  if (verdict == EXCEPTION_CONTINUE_EXECUTION) {
    resumed_at[resumes++ % kRememberedResumes] = place;
    if (is_reported) reporter.withdraw();
  }
  return verdict;
}

// Wine 8 leaves an overflowed stack too little room to look for any handler. It would kill the thread and
// leave the game hanging.
LONG WINAPI on_exception_in_wine(EXCEPTION_POINTERS* exception) {
  if (exception->ExceptionRecord->ExceptionCode != EXCEPTION_STACK_OVERFLOW) return EXCEPTION_CONTINUE_SEARCH;
  ULONG_PTR bottom, top;
  GetCurrentThreadStackLimits(&bottom, &top);
  if (reinterpret_cast<ULONG_PTR>(&top) - bottom < kHopelessStack) {
    immortal<Reporter>().report(exception);
    TerminateProcess(GetCurrentProcess(), EXCEPTION_STACK_OVERFLOW);
  }
  return EXCEPTION_CONTINUE_SEARCH;
}

}  // namespace

void hook_crashes() {
  hook_export(L"kernelbase.dll", "UnhandledExceptionFilter", on_unhandled, run_game_filter,
              "crashes will leave no report");
}

void report_crashes() {
  ULONG spare_stack = kSpareStack;
  SetThreadStackGuarantee(&spare_stack);
  if (!is_reporting.exchange(true) && wine_version())
    AddVectoredExceptionHandler(FALSE, on_exception_in_wine);
}

void watch_for_crashes() {
  report_crashes();
  immortal<Reporter>();
}

}  // namespace jackin
