#include "injector/game/memory.hpp"

#include <algorithm>
#include <cstring>
#include <mutex>
#include <vector>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

constexpr DWORD kWritable = PAGE_READWRITE | PAGE_WRITECOPY | PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY;
constexpr DWORD kExecutable = PAGE_EXECUTE | PAGE_EXECUTE_READ;

struct Run {
  void* start;
  size_t size;
  DWORD protection;
};

// The range cut where its protection changes. Empty where any of it cannot be read.
std::vector<Run> runs_of(uintptr_t address, size_t size) {
  std::vector<Run> runs;
  for (uintptr_t at = address, end = address + size; at < end;) {
    MEMORY_BASIC_INFORMATION region;
    const bool mapped =
        VirtualQuery(reinterpret_cast<void*>(at), &region, sizeof region) && region.State == MEM_COMMIT;
    if (!mapped || (region.Protect & (PAGE_NOACCESS | PAGE_GUARD))) return {};
    const uintptr_t stop =
        std::min<uintptr_t>(end, reinterpret_cast<uintptr_t>(region.BaseAddress) + region.RegionSize);
    runs.push_back({reinterpret_cast<void*>(at), stop - at, region.Protect});
    at = stop;
  }
  return runs;
}

struct Unprotected {
  std::vector<Run> runs;
  ~Unprotected() {
    DWORD ignored;
    for (const Run& run : runs) VirtualProtect(run.start, run.size, run.protection, &ignored);
  }
};

}  // namespace

bool is_readable(uintptr_t address, size_t size) { return !runs_of(address, size).empty(); }

bool is_writable(uintptr_t address, size_t size) {
  const std::vector<Run> runs = runs_of(address, size);
  return !runs.empty() &&
         std::ranges::all_of(runs, [](const Run& run) { return run.protection & kWritable; });
}

bool is_executable(uintptr_t address) {
  const std::vector<Run> runs = runs_of(address, 1);
  return !runs.empty() &&
         (runs[0].protection & (kExecutable | PAGE_EXECUTE_READWRITE | PAGE_EXECUTE_WRITECOPY));
}

std::string write_memory(uintptr_t address, std::string_view bytes) {
  if (bytes.empty()) return {};
  // Two writers on one page would restore each other's protection.
  static std::mutex& mutex = *new std::mutex;
  const std::lock_guard lock(mutex);
  const std::vector<Run> runs = runs_of(address, bytes.size());
  if (runs.empty())
    throw Failure("no memory is mapped for " + std::to_string(bytes.size()) + " bytes at " + hex(address));

  Unprotected unprotected;
  for (const Run& run : runs) {
    if (run.protection & kWritable) continue;
    DWORD before;
    if (!VirtualProtect(run.start, run.size,
                        run.protection & kExecutable ? PAGE_EXECUTE_READWRITE : PAGE_READWRITE, &before)) {
      throw Failure("cannot write at " + hex(address) + ": " + describe_error());
    }
    unprotected.runs.push_back(run);
  }
  char* const target = reinterpret_cast<char*>(address);
  std::string before(target, bytes.size());
  std::memmove(target, bytes.data(), bytes.size());
  FlushInstructionCache(GetCurrentProcess(), target, bytes.size());
  return before;
}

uintptr_t allocate_code(std::string_view code) {
  void* const pages = VirtualAlloc(nullptr, code.size(), MEM_RESERVE | MEM_COMMIT, PAGE_EXECUTE_READ);
  if (!pages) throw Failure("cannot allocate executable memory: " + describe_error());
  write_memory(reinterpret_cast<uintptr_t>(pages), code);
  return reinterpret_cast<uintptr_t>(pages);
}

void free_code(uintptr_t address) {
  if (!VirtualFree(reinterpret_cast<void*>(address), 0, MEM_RELEASE))
    throw Failure("cannot free " + hex(address) + ": " + describe_error());
}

}  // namespace jackin
