#include "injector/services/shared_hooks.hpp"

#include <algorithm>

#include "hook/inline_hook.hpp"
#include "injector/base/log.hpp"
#include "injector/services/thunks.hpp"

namespace jackin {

namespace {

// Callbacks and sites are emptied and reused, never freed, so a thread may walk them at any time.
struct Callback {
  std::atomic<void*> function;
  std::atomic<Callback*> next;
  const Owner* owner = nullptr;
};

struct Supplier {
  // Null for a mod that has gone while others still need its trampoline.
  const Owner* owner;
  void* trampoline;
  std::shared_ptr<ModImage> image;
};

struct Site {
  void* target;
  std::atomic<Site*> next_in_bucket;
  Callback pre{}, replace{}, post{};

  Switch entry = make_switch();
  std::optional<InlineHook> hook{};
  // The first one's trampoline is in use.
  std::vector<Supplier> suppliers{};
};

constexpr size_t kBuckets = 1024;
std::atomic<Site*> buckets[kBuckets];

struct Writers {
  std::mutex mutex;
  std::vector<Site*> sites;
};

std::atomic<Site*>& bucket_of(void* target) {
  return buckets[(reinterpret_cast<uintptr_t>(target) >> 4) % kBuckets];
}

Site* find_site(void* target) {
  Site* site = bucket_of(target);
  while (site && site->target != target) site = site->next_in_bucket;
  return site;
}

Site& site_for(void* target) {
  check_code(target, "the target");
  if (Site* const site = find_site(target)) return *site;
  Site* const site = immortal<Writers>().sites.emplace_back(new Site{target, bucket_of(target).load()});
  bucket_of(target) = site;
  return *site;
}

// Returns whether other mods' callbacks remain.
bool clear_callbacks(Site& site, const Owner& owner) {
  bool others_remain = false;
  for (Callback* const first : {&site.pre, &site.replace, &site.post}) {
    for (Callback* callback = first; callback; callback = callback->next) {
      if (callback->owner == &owner) {
        callback->function = nullptr;
        callback->owner = nullptr;
      }
      others_remain |= callback->owner != nullptr;
    }
  }
  return others_remain;
}

// Moves to the trampoline of a mod that is still there, if there is one, and unhooks what nobody needs.
void choose_trampoline(Site& site, bool is_needed) {
  if (site.suppliers.empty()) return;
  const auto living = std::ranges::find_if(site.suppliers, &Supplier::owner);
  if (living == site.suppliers.end() && is_needed) return;
  *site.entry.destination =
      living != site.suppliers.end() ? living->trampoline : site.hook->original<void*>();
  std::erase_if(site.suppliers, [](const Supplier& supplier) { return !supplier.owner; });
  if (site.suppliers.empty()) site.hook.reset();
}

}  // namespace

void install_shared_hook(const Owner& owner, void* target, void* trampoline, void** original) {
  const std::lock_guard lock(immortal<Writers>().mutex);
  owner.require_running();
  check_code(trampoline, "the trampoline");
  check_writable(original, sizeof *original, "the place for the original");
  Site& site = site_for(target);
  if (!site.hook) {
    auto created = InlineHook::create(target, site.entry.code);
    if (!created) throw Failure(created.error().message());
    *site.entry.destination = created->original<void*>();
    if (const auto enabled = created->enable(); !enabled) throw Failure(enabled.error().message());
    site.hook = std::move(*created);
  }
  *original = site.hook->original<void*>();
  if (std::ranges::count(site.suppliers, &owner, &Supplier::owner) == 0) {
    site.suppliers.push_back({&owner, trampoline, owner.image()});
    log(owner.name() + " has a hook at " + hex(reinterpret_cast<uintptr_t>(target)));
  }
  choose_trampoline(site, true);
}

void add_shared_callback(const Owner& owner, void* target, HookStage stage, void* function) {
  const std::lock_guard lock(immortal<Writers>().mutex);
  owner.require_running();
  check_code(function, "the callback");
  Site& site = site_for(target);
  Callback* callback = stage == HookStage::kPre    ? &site.pre
                       : stage == HookStage::kPost ? &site.post
                                                   : &site.replace;
  if (stage == HookStage::kReplace && callback->owner) {
    owner.log(Level::kWarning, "its replace hook at " + hex(reinterpret_cast<uintptr_t>(target)) +
                                   " overwrites that of " + callback->owner->name());
  }
  for (; stage != HookStage::kReplace && callback->owner; callback = callback->next) {
    if (!callback->next) callback->next = new Callback;
  }
  callback->owner = &owner;
  callback->function = function;
}

bool dispatch_pre(void* target, void* arguments) {
  const Site* const site = find_site(target);
  if (!site) return false;
  for (const Callback* callback = &site->pre; callback; callback = callback->next) {
    const auto pre = reinterpret_cast<int32_t (*)(void*)>(callback->function.load());
    if (pre && pre(arguments) != 0) return true;
  }
  const auto replace = reinterpret_cast<void (*)(void*)>(site->replace.function.load());
  if (replace) replace(arguments);
  return replace != nullptr;
}

void dispatch_post(void* target, void* arguments) {
  const Site* const site = find_site(target);
  for (const Callback* callback = site ? &site->post : nullptr; callback; callback = callback->next) {
    if (const auto post = reinterpret_cast<void (*)(void*)>(callback->function.load())) post(arguments);
  }
}

void remove_shared_hooks(const Owner& owner) {
  Writers& writers = immortal<Writers>();
  const std::lock_guard lock(writers.mutex);
  for (Site* const site : writers.sites) {
    for (Supplier& supplier : site->suppliers) {
      if (supplier.owner == &owner) supplier.owner = nullptr;
    }
    choose_trampoline(*site, clear_callbacks(*site, owner));
  }
}

}  // namespace jackin
