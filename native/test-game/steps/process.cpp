// The state and the life of the process.
#include "test-game/code.hpp"
#include "test-game/record.hpp"
#include "test-game/step.hpp"

namespace test_game {
namespace {

/// inspect
void inspect(Arguments) {
  MEMORY_BASIC_INFORMATION code{};
  VirtualQuery(reinterpret_cast<void*>(hit_points), &code, sizeof code);
  Event("inspect")
      .number("pid", GetCurrentProcessId())
      .flag("hasConsole", GetConsoleCP() != 0)
      .flag("isCodeWritable", (code.Protect & (PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY)) != 0)
      .write();
}

/// find-module NAME
void find_module(Arguments arguments) {
  Event("find-module")
      .text("name", arguments[0])
      .flag("loaded", GetModuleHandleW(arguments[0].c_str()))
      .write();
}

/// load-module NAME: as if the exe imported it.
void load_module(Arguments arguments) { LoadLibraryW(arguments[0].c_str()); }

/// wait-for PATH: gives up after a minute, so that a failed test leaves no process behind.
void wait_for(Arguments arguments) {
  Event("wait-for").write();
  const auto deadline = GetTickCount64() + 60'000;
  while (GetFileAttributesW(arguments[0].c_str()) == INVALID_FILE_ATTRIBUTES) {
    if (GetTickCount64() > deadline) throw std::runtime_error("the awaited file never came");
    Sleep(20);
  }
}

/// sleep MILLISECONDS: as the game takes its time to start.
void sleep(Arguments arguments) { Sleep(std::stoul(arguments[0])); }

/// terminate: ends as a crash does, with no chance for any DLL to clean up.
void terminate(Arguments) { TerminateProcess(GetCurrentProcess(), 0); }

/// die HOW: by an `exception` that nothing handles, `abort`, `fast-fail`, or `killed` as by the Task Manager.
void die(Arguments arguments) {
  SetErrorMode(SEM_NOGPFAULTERRORBOX);
  if (arguments[0] == L"exception")
    RaiseException(EXCEPTION_ACCESS_VIOLATION, EXCEPTION_NONCONTINUABLE, 0, nullptr);
  // All that the C runtime's abort does in the end, without its message box.
  if (arguments[0] == L"abort") ExitProcess(3);
  if (arguments[0] == L"fast-fail") asm volatile("int $0x29" : : "c"(FAST_FAIL_FATAL_APP_EXIT));
  TerminateProcess(GetCurrentProcess(), 1);
}

}  // namespace

Steps process_steps() {
  return {
      {L"inspect", 0, inspect},
      {L"find-module", 1, find_module},
      {L"load-module", 1, load_module},
      {L"wait-for", 1, wait_for},
      {L"sleep", 1, sleep},
      {L"terminate", 0, terminate},
      {L"die", 1, die},
  };
}

}  // namespace test_game
