#include "hook/frozen_threads.hpp"

#include <windows.h>

#include <tlhelp32.h>
#include <winternl.h>

#include <algorithm>
#include <array>
#include <span>

namespace jackin {
namespace {

constexpr DWORD access =
    THREAD_SUSPEND_RESUME | THREAD_GET_CONTEXT | THREAD_SET_CONTEXT | THREAD_QUERY_INFORMATION;

/// Two threads that froze each other would never thaw.
SRWLOCK freezing = SRWLOCK_INIT;

/// The general registers, then the stack from its pointer up. Empty where the stack is not mapped.
std::array<std::span<const std::uintptr_t>, 2> words_of(const CONTEXT& context) {
#ifdef _WIN64
  const std::span registers(reinterpret_cast<const std::uintptr_t*>(&context.Rax), 17);
  const auto* const stack = reinterpret_cast<const std::uintptr_t*>(context.Rsp);
#else
  const std::span registers(reinterpret_cast<const std::uintptr_t*>(&context.Edi), 8);
  const auto* const stack = reinterpret_cast<const std::uintptr_t*>(context.Esp);
#endif
  // A function that has just reserved its frame may point into the guard page, so that is stepped over.
  MEMORY_BASIC_INFORMATION region{};
  const auto* from = stack;
  for (int step = 0; step < 3 && VirtualQuery(from, &region, sizeof region); ++step) {
    const auto* const end =
        static_cast<const std::uintptr_t*>(region.BaseAddress) + region.RegionSize / sizeof *from;
    if (region.State == MEM_COMMIT && !(region.Protect & (PAGE_GUARD | PAGE_NOACCESS)))
      return {registers, {from, end}};
    from = end;
  }
  return {registers, {}};
}

auto& instruction_pointer(CONTEXT& context) {
#ifdef _WIN64
  return context.Rip;
#else
  return context.Eip;
#endif
}

/// Wine lists a thread before its creator has started it. If that creator is suspended, asking for the
/// new thread's context never returns. Such a thread has no TEB yet, and has run no code.
bool has_started(HANDLE thread) {
  struct {
    NTSTATUS exit_status;
    void* teb;
    std::uintptr_t client_id[2], affinity;
    LONG priority, base_priority;
  } basics{};
  const NTSTATUS status =
      NtQueryInformationThread(thread, ThreadBasicInformation, &basics, sizeof basics, nullptr);
  return status != 0 || basics.teb != nullptr;
}

std::vector<DWORD> snapshot_thread_ids() {
  std::vector<DWORD> ids;
  const HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
  THREADENTRY32 entry{};
  entry.dwSize = sizeof entry;
  for (BOOL found = Thread32First(snapshot, &entry); found; found = Thread32Next(snapshot, &entry)) {
    if (entry.th32OwnerProcessID == GetCurrentProcessId()) ids.push_back(entry.th32ThreadID);
  }
  CloseHandle(snapshot);
  return ids;
}

}  // namespace

ThreadLister ThreadLister::fastest() {
  const FARPROC found = GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "NtGetNextThread");
  return {reinterpret_cast<NtGetNextThread>(reinterpret_cast<void*>(found))};
}

FrozenThreads::~FrozenThreads() {
  resume();
  ReleaseSRWLockExclusive(&freezing);
}

FrozenThreads::FrozenThreads(ThreadLister lister) {
  AcquireSRWLockExclusive(&freezing);
  if (!lister.next_thread) {
    suspend_from_snapshot();
    return;
  }
  threads_.reserve(64);
  while (!suspend_within_capacity(lister.next_thread)) {
    resume();
    threads_.reserve(threads_.capacity() * 4);
  }
}

// New threads join the end of the list, so suspending along the way also catches those.
bool FrozenThreads::suspend_within_capacity(ThreadLister::NtGetNextThread next_thread) {
  for (HANDLE thread = nullptr; threads_.size() < threads_.capacity();) {
    if (next_thread(GetCurrentProcess(), thread, access, 0, 0, &thread) != 0) return true;
    suspend(thread);
  }
  return false;
}

void FrozenThreads::suspend_from_snapshot() {
  const auto ids = snapshot_thread_ids();
  threads_.reserve(ids.size());
  for (const DWORD id : ids) {
    if (const HANDLE thread = OpenThread(access, FALSE, id)) suspend(thread);
  }
}

void FrozenThreads::suspend(HANDLE handle) {
  const bool is_suspended =
      GetThreadId(handle) != GetCurrentThreadId() && SuspendThread(handle) != static_cast<DWORD>(-1);
  // SuspendThread only asks; reading the context waits until the thread has stopped.
  CONTEXT context{};
  context.ContextFlags = CONTEXT_CONTROL;
  const bool has_context = is_suspended && has_started(handle) && GetThreadContext(handle, &context);
  threads_.push_back({handle, is_suspended, has_context ? instruction_pointer(context) : 0});
}

void FrozenThreads::move_instruction_pointers(const std::map<std::uint64_t, std::uint64_t>& moves) const {
  for (const Thread& thread : threads_) {
    const auto move = moves.find(thread.stopped_at);
    CONTEXT context{};
    context.ContextFlags = CONTEXT_CONTROL;
    if (move == moves.end() || !GetThreadContext(thread.handle, &context)) continue;
    instruction_pointer(context) = static_cast<std::uintptr_t>(move->second);
    SetThreadContext(thread.handle, &context);
  }
}

bool FrozenThreads::refer_to(std::uintptr_t start, std::uintptr_t end) const {
  const auto is_inside = [&](std::uintptr_t word) { return word >= start && word < end; };
  return std::ranges::any_of(threads_, [&](const Thread& thread) {
    CONTEXT context{};
    context.ContextFlags = CONTEXT_CONTROL | CONTEXT_INTEGER;
    if (!thread.stopped_at || !GetThreadContext(thread.handle, &context)) return false;
    return std::ranges::any_of(words_of(context),
                               [&](auto words) { return std::ranges::any_of(words, is_inside); });
  });
}

void FrozenThreads::resume() {
  for (const Thread& thread : threads_) {
    if (thread.is_suspended) ResumeThread(thread.handle);
    CloseHandle(thread.handle);
  }
  threads_.clear();
}

}  // namespace jackin
