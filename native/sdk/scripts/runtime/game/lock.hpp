// Some builds of MinGW have no std::mutex.
#pragma once

#include <windows.h>

namespace modu_runtime {

class Lock {
 public:
  Lock() { InitializeCriticalSection(&section_); }
  ~Lock() { DeleteCriticalSection(&section_); }
  Lock(const Lock&) = delete;

  bool try_lock() { return TryEnterCriticalSection(&section_); }
  void unlock() { LeaveCriticalSection(&section_); }

  class Held {
   public:
    explicit Held(Lock& lock) : lock_(lock) { EnterCriticalSection(&lock.section_); }
    ~Held() { lock_.unlock(); }

   private:
    Lock& lock_;
  };

 private:
  CRITICAL_SECTION section_;
};

}  // namespace modu_runtime
