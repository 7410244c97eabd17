#include "injector/services/thread_scan.hpp"

#include <windows.h>

#include <algorithm>

#include "hook/frozen_threads.hpp"

namespace jackin {

namespace {

// Exactly, because this thread's stack is full of stale addresses of the mod that it has just stopped.
bool this_thread_returns_into(uintptr_t start, uintptr_t end) {
  void* frames[256];
  const size_t count = RtlCaptureStackBackTrace(0, std::size(frames), frames, nullptr);
  return count == std::size(frames) || std::any_of(frames, frames + count, [&](void* frame) {
           return reinterpret_cast<uintptr_t>(frame) >= start && reinterpret_cast<uintptr_t>(frame) < end;
         });
}

}  // namespace

bool any_thread_refers_to(uintptr_t start, uintptr_t end) {
  return this_thread_returns_into(start, end) || FrozenThreads(ThreadLister::fastest()).refer_to(start, end);
}

}  // namespace jackin
