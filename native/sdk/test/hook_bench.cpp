// Times two like functions through a pointer, one of them with a pre-hook, and logs each round.
#include <chrono>
#include <dusk/hook.hpp>

namespace {

// Rounds are far shorter than a time slice, so that other processes interrupt few of them.
constexpr unsigned kRounds = 501, kCalls = 20'000, kStep = 1000;

[[gnu::noipa]] unsigned plain(unsigned value) { return value + kStep; }
[[gnu::noipa]] unsigned hooked(unsigned value) { return value + kStep; }

unsigned hook_calls = 0;

[[gnu::noipa]] double nanoseconds_per_call(unsigned (*volatile function)(unsigned)) {
  const auto start = std::chrono::steady_clock::now();
  for (unsigned call = 0; call < kCalls; ++call) function(call);
  return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() / kCalls;
}

}  // namespace

void mod_init(DuskModAPI* api) {
  dusk::init(api);
  dusk::hookAddPre<&hooked>([](void*) { return ++hook_calls, 0; });
  for (unsigned round = 0; round < kRounds; ++round) {
    hook_calls = 0;
    const double without = nanoseconds_per_call(plain), with = nanoseconds_per_call(hooked);
    api->log_info(R"({"plain": %f, "hooked": %f, "missed": %u})", without, with, kCalls - hook_calls);
  }
}

void mod_tick(DuskModAPI*) {}
