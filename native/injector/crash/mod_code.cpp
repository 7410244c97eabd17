#include "injector/crash/mod_code.hpp"

#include <atomic>

#include "injector/crash/stack.hpp"

namespace jackin {

namespace {

// Entries are reused but never freed, so that the list can be read at any moment.
struct Entry {
  std::atomic<HMODULE> module;
  const std::string mod;
  Entry* next;
};

std::atomic<Entry*> newest;

}  // namespace

void note_mod_code(HMODULE module, const std::string& mod) {
  for (Entry* entry = newest; entry; entry = entry->next) {
    HMODULE held = nullptr;
    if (entry->mod == mod && (entry->module.compare_exchange_strong(held, module) || held == module)) return;
  }
  auto* const entry = new Entry{module, mod, newest};
  while (!newest.compare_exchange_weak(entry->next, entry)) continue;
}

void forget_mod_code(HMODULE module) {
  for (Entry* entry = newest; entry; entry = entry->next) {
    if (entry->module == module) entry->module = nullptr;
  }
}

std::string_view mod_at(uintptr_t address) {
  const HMODULE module = module_at(address);
  for (const Entry* entry = newest; module && entry; entry = entry->next) {
    if (entry->module == module) return entry->mod;
  }
  return {};
}

}  // namespace jackin
