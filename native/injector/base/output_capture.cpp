#include "injector/base/output_capture.hpp"

#include <mutex>
#include <thread>

#include "injector/base/log.hpp"

namespace jackin {

namespace {

constexpr DWORD kPipeSize = 1 << 20;
constexpr DWORD kPollMs = 50;

struct Capture {
  std::mutex mutex;
  HANDLE read_end = nullptr;
  std::string unfinished;
};

// A shared C runtime read the standard handles when it started, so its streams are pointed at the pipe too.
void redirect_runtime(const wchar_t* name, HANDLE pipe) {
  const HMODULE runtime = LoadLibraryExW(name, nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
  const auto stream_at = find_export<FILE* (*)(unsigned)>(runtime, "__acrt_iob_func");
  const auto streams = find_export<FILE* (*)()>(runtime, "__iob_func");
  if (!stream_at && !streams) return;
  const auto descriptor_of = find_export<int (*)(FILE*)>(runtime, "_fileno");
  for (const unsigned index : {1u, 2u}) {
    FILE* const stream = stream_at ? stream_at(index) : streams() + index;
    // A program without a console has no descriptor behind its streams.
    if (descriptor_of(stream) < 0)
      find_export<FILE* (*)(const char*, const char*, FILE*)>(runtime, "freopen")("NUL", "w", stream);
    HANDLE copy;
    if (descriptor_of(stream) < 0 || !DuplicateHandle(GetCurrentProcess(), pipe, GetCurrentProcess(), &copy,
                                                      0, FALSE, DUPLICATE_SAME_ACCESS))
      continue;
    const int descriptor =
        find_export<int (*)(intptr_t, int)>(runtime, "_open_osfhandle")(reinterpret_cast<intptr_t>(copy), 0);
    find_export<int (*)(int, int)>(runtime, "_dup2")(descriptor, descriptor_of(stream));
    find_export<int (*)(FILE*, char*, int, size_t)>(runtime, "setvbuf")(stream, nullptr, _IONBF, 0);
  }
}

void drain(Capture& capture, bool whole_lines_only) {
  DWORD waiting = 0;
  if (PeekNamedPipe(capture.read_end, nullptr, 0, nullptr, &waiting, nullptr) && waiting > 0) {
    std::string bytes(waiting, '\0');
    if (ReadFile(capture.read_end, bytes.data(), waiting, &waiting, nullptr))
      capture.unfinished.append(bytes, 0, waiting);
  }
  std::string& text = capture.unfinished;
  const size_t length = whole_lines_only && text.size() < kPipeSize ? text.rfind('\n') + 1 : text.size();
  if (length == 0) return;
  log(std::string_view(text).substr(0, length - (text[length - 1] == '\n')), "[output] ");
  text.erase(0, length);
}

}  // namespace

void capture_output() {
  Capture& capture = immortal<Capture>();
  const std::lock_guard lock(capture.mutex);
  HANDLE write_end;
  if (capture.read_end || !CreatePipe(&capture.read_end, &write_end, nullptr, kPipeSize)) return;
  redirect_runtime(L"msvcrt.dll", write_end);
  redirect_runtime(L"ucrtbase.dll", write_end);
  SetStdHandle(STD_OUTPUT_HANDLE, write_end);
  SetStdHandle(STD_ERROR_HANDLE, write_end);
  // Polling, because a blocked read would keep flush_captured_output from looking into the pipe.
  std::thread([&capture] {
    for (;; Sleep(kPollMs)) {
      const std::lock_guard polling(capture.mutex);
      drain(capture, true);
    }
  }).detach();
}

void flush_captured_output() {
  Capture& capture = immortal<Capture>();
  // At exit the polling thread may have died holding the lock; otherwise it is doing this very job.
  const std::unique_lock lock(capture.mutex, std::try_to_lock);
  if (lock && capture.read_end) drain(capture, false);
}

}  // namespace jackin
