#include "injector/services/mid_hooks.hpp"

#include <map>

#include "hook/mid_hook.hpp"
#include "injector/base/log.hpp"

namespace jackin {

namespace {

static_assert(sizeof(JackinRegisters) == sizeof(Registers) &&
              offsetof(JackinRegisters, rax) == offsetof(Registers, general) &&
              offsetof(JackinRegisters, rip) == offsetof(Registers, rip));

// Never freed, since a thread may be about to run it.
struct OwnedMidHook {
  const Owner& owner;
  // Null once it is off. A thread that has read it shows to the wait for the mod's code to be left.
  std::atomic<JackinHookHandler> handler;
  void* user;
  MidHook hook{};

  void end() {
    handler = nullptr;
    hook = {};
  }

  static void run(Hit& hit, void* own) {
    OwnedMidHook& self = *static_cast<OwnedMidHook*>(own);
    const JackinHookHandler handler = self.handler;
    if (!handler) return;
    const Registers before = hit.registers;
    handler(reinterpret_cast<JackinRegisters*>(&hit.registers), self.user);
    const uint64_t wanted = std::exchange(hit.registers.rip, before.rip);
    const auto resumed = hit.resume_at(reinterpret_cast<void*>(wanted));
    if (resumed) return;
    hit.registers = before;
    if (!self.handler.exchange(nullptr)) return;
    self.owner.log(Level::kError, std::string("its hook at ")
                                      .append(hex(before.rip))
                                      .append(" is turned off, since it cannot resume at ")
                                      .append(hex(wanted))
                                      .append(": ")
                                      .append(resumed.error().cause()));
  }
};

struct MidHooks {
  std::mutex mutex;
  std::map<std::pair<const Owner*, uintptr_t>, OwnedMidHook*> hooks;
};

}  // namespace

void add_mid_hook(const Owner& owner, uintptr_t place, JackinHookHandler handler, void* user,
                  OnConflict on_conflict) {
  check_code(reinterpret_cast<void*>(handler), "the handler");
  MidHooks& all = immortal<MidHooks>();
  const std::lock_guard lock(all.mutex);
  owner.require_running();
  if (all.hooks.contains({&owner, place})) throw Failure("the mod has a hook at " + hex(place) + " already");
  std::unique_ptr<OwnedMidHook> owned(new OwnedMidHook{owner, handler, user});
  // Native mods load after every Lua mod.
  auto created = MidHook::create(reinterpret_cast<void*>(place), {.handler = OwnedMidHook::run,
                                                                  .user = owned.get(),
                                                                  .order = {0, INT64_MAX},
                                                                  .on_conflict = on_conflict,
                                                                  .owner = owner.name()});
  if (!created) throw Failure(created.error().message());
  owned->hook = std::move(*created);
  all.hooks[{&owner, place}] = owned.release();
  log_hook(owner.name(), reinterpret_cast<void*>(place));
}

void remove_mid_hook(const Owner& owner, uintptr_t place) {
  MidHooks& all = immortal<MidHooks>();
  const std::lock_guard lock(all.mutex);
  const auto removed = all.hooks.extract({&owner, place});
  if (!removed) throw Failure("the mod has no hook at " + hex(place));
  removed.mapped()->end();
}

void remove_mid_hooks(const Owner& owner) {
  MidHooks& all = immortal<MidHooks>();
  const std::lock_guard lock(all.mutex);
  std::erase_if(all.hooks, [&](const auto& entry) {
    if (entry.first.first == &owner) entry.second->end();
    return entry.first.first == &owner;
  });
}

void log_hook(const std::string& mod, const void* place) {
  log(mod + " has a hook at " + hex(reinterpret_cast<uintptr_t>(place)));
}

std::vector<OnGameLoad> with_mid_hooks_lifted(std::vector<OnGameLoad> callbacks) {
  if (callbacks.empty()) return callbacks;
  callbacks.insert(callbacks.begin(), [](uint32_t, void*) { MidHook::lift_all(); });
  callbacks.push_back([](uint32_t, void*) { MidHook::put_all_back(); });
  return callbacks;
}

}  // namespace jackin
