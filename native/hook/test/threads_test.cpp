#include <windows.h>

#include <atomic>
#include <functional>
#include <thread>

#include "hook/frozen_threads.hpp"
#include "hook/test/test.hpp"

namespace jackin::test {
namespace {

/// Threads that repeat a step until they are destroyed.
class Workers {
 public:
  Workers(int count, std::function<void()> step) {
    for (int index = 0; index < count; ++index) {
      threads_.emplace_back([this, step](std::stop_token stop) {
        for (++started_; !stop.stop_requested(); ++steps) step();
      });
    }
    while (started_ < count) Sleep(1);
  }

  ~Workers() {
    for (auto& thread : threads_) thread.request_stop();
  }

  std::atomic<std::int64_t> steps = 0;

 private:
  std::atomic<int> started_ = 0;
  std::vector<std::jthread> threads_;
};

/// Hooks and unhooks a function that adds 1, until its callers have often seen it both ways.
void check_under_contention(const Code& code) {
  std::atomic<int> hooked = 0, plain = 0;
  const Workers callers(2, [&] {
    const int result = code(1);
    check(result == 2 || result == 12);
    ++(result == 2 ? plain : hooked);
    delete[] new char[64];
  });
  for (int round = 0; round < 150 || hooked < 100 || plain < 100; ++round) Adding<10>::enable(code.start);
  check(code.is_as_written());
}

void check_freezes(ThreadLister lister, int count) {
  Workers workers(count, [] { Sleep(1); });
  std::int64_t steps;
  {
    const FrozenThreads frozen(lister);
    steps = workers.steps;
    Sleep(50);
    check_equal(workers.steps, steps);
  }
  while (workers.steps < steps + count) Sleep(1);
}

const Suite suite{
    {"moves a thread that stands inside the patched bytes",
     [] {
       // nop; again: mov eax, [rcx]; inc dword [rcx+4]; test eax, eax; jz again; ret
       const Code code("90 8b01 ff4104 85c0 74f7 c3");
       std::atomic<int> shared[2] = {0, 0};
       auto& [answer, turns] = shared;
       int result = 0;
       std::thread spinner([&] { result = reinterpret_cast<int (*)(void*)>(code.start)(shared); });
       while (turns == 0) Sleep(1);
       auto hook = Adding<10>::enable(code.start);
       for (const int seen = turns; turns == seen;) Sleep(1);
       hook = {};
       answer = 7;
       spinner.join();
       check_equal(result, 7);
     }},
    {"hooks short instructions under contending threads",
     [] { check_under_contention(Code("f390 f390 8d4101 c3")); }},
    {"hooks one long instruction under contending threads",
     [] { check_under_contention(Code("8d8101000000 c3")); }},
    {"hooks across a cache line under contending threads",
     [] { check_under_contention(Code(increment, 62)); }},
    {"hooks while threads start and end",
     [] {
       const Code code(increment);
       const Workers starters(2, [&] { std::thread([&] { check_equal(code(1) % 10, 2); }).join(); });
       while (starters.steps < 200) Adding<10>::enable(code.start);
       check(code.is_as_written());
     }},
    {"lets several threads hook one target at once",
     [] {
       const Code code(increment), seven("b807000000 c3");
       {
         const Workers hookers(3, [&] {
           auto hook = must(InlineHook::create(code.start, seven.start));
           must(hook.enable());
           check_equal(code(1), 7);
         });
         while (hookers.steps < 300) Sleep(1);
       }
       check(code.is_as_written());
     }},
    {"freezes more threads than it first has room for",
     [] {
       check(ThreadLister::fastest().next_thread != nullptr);
       check_freezes(ThreadLister::fastest(), 80);
     }},
    {"freezes threads without NtGetNextThread", [] { check_freezes({}, 4); }},
};

}  // namespace
}  // namespace jackin::test
