#include "injector/game/functions.hpp"

#include <mutex>
#include <utility>

#include "injector/base/guarded_copy.hpp"
#include "injector/base/output_capture.hpp"
#include "injector/game/hooks.hpp"
#include "injector/game/image.hpp"
#include "injector/game/scan.hpp"

namespace jackin {

namespace {

using namespace std::string_view_literals;

constexpr int kWwiseSuccess = 1;
// OnGameLoad reads a global pointer with a 7-byte RIP-relative mov; the GBA's state lies behind it.
constexpr size_t kMovOffset = 0x18;
constexpr size_t kMovSize = 7;
constexpr size_t kStateOffset = 0x3F8;

class GameFunction {
 public:
  constexpr GameFunction(std::string_view prologue) : prologue_(prologue) {}

  uint8_t* address() {
    if (std::exchange(searched_, true)) return address_;
    return address_ = const_cast<uint8_t*>(find_bytes(text_section(), prologue_));
  }

 private:
  std::string_view prologue_;
  bool searched_ = false;
  uint8_t* address_ = nullptr;
};

GameFunction load_file_package =
    "\x40\x53\x55\x56\x57\x41\x56\x48\x81\xEC\x80\x00\x00\x00\x48\xC7\x44\x24\x38\xFE\xFF\xFF\xFF\x48"sv;
GameFunction load_bank =
    "\x48\x89\x5C\x24\x08\x48\x89\x74\x24\x10\x48\x89\x7C\x24\x18\x55\x48\x8D\x6C\x24\xA9\x48\x81\xEC\xE0\x00\x00\x00\x48\x8B\xFA\x4C"sv;
GameFunction on_game_load = "\x48\x89\x5C\x24\x10\x56\x48\x83\xEC\x20\x8B\xD9"sv;

struct Hooks {
  int (*load_file_package)(void*, const wchar_t*, uint32_t*);
  std::vector<std::wstring> packs;
  std::atomic_flag packs_loaded;

  int (*load_bank)(const char*, uint32_t*);
  std::vector<std::string> banks;
  std::atomic_flag banks_loaded;

  void (*on_game_load)(uint32_t);
  std::vector<OnGameLoad> callbacks;
  std::atomic<void (*)()> before_load;
  std::atomic<void (*)(uint32_t)> after_load;
  uintptr_t state_holder;
  std::once_flag load_hooked;
};

void report_load(const std::string& name, int result) {
  if (result == kWwiseSuccess) return log("loaded " + name);
  log("the game did not load " + name + " (Wwise result " + std::to_string(result) + ")", tagged("trouble"));
}

int after_load_file_package(void* self, const wchar_t* name, uint32_t* id) {
  Hooks& hooks = immortal<Hooks>();
  const int result = hooks.load_file_package(self, name, id);
  if (name && (name == L"Vol1.pck"sv || name == L"Vol2.pck"sv) && !hooks.packs_loaded.test_and_set()) {
    uint32_t own_id = 0;
    for (const std::wstring& pack : hooks.packs)
      report_load(narrow(pack), hooks.load_file_package(self, pack.c_str(), &own_id));
  }
  return result;
}

int after_load_bank(const char* name, uint32_t* id) {
  Hooks& hooks = immortal<Hooks>();
  const int result = hooks.load_bank(name, id);
  if (name && (name == "Vol1Global.bnk"sv || name == "Vol2Global.bnk"sv) &&
      !hooks.banks_loaded.test_and_set()) {
    uint32_t own_id = 0;
    for (const std::string& bank : hooks.banks) report_load(bank, hooks.load_bank(bank.c_str(), &own_id));
  }
  return result;
}

// Null where the address cannot be read.
template <class T>
T peek(uintptr_t address) {
  T value{};
  return guarded_copy(&value, reinterpret_cast<void*>(address), sizeof value) ? value : T{};
}

void after_on_game_load(uint32_t game) {
  Hooks& hooks = immortal<Hooks>();
  if (const auto before = hooks.before_load.load()) before();
  hooks.on_game_load(game);
  if (const auto after = hooks.after_load.load()) after(game);
  void* const state = gba_state();
  log("the game loads its game " + std::to_string(game) +
      (hooks.callbacks.empty() ? "" : ", so on_game_load is called"));
  for (const OnGameLoad callback : hooks.callbacks) callback(game, state);
  flush_captured_output();
}

void hook_game_load() {
  Hooks& hooks = immortal<Hooks>();
  std::call_once(hooks.load_hooked, [&] {
    const uintptr_t after_mov = reinterpret_cast<uintptr_t>(on_game_load.address()) + kMovOffset + kMovSize;
    if (on_game_load.address()) hooks.state_holder = after_mov + peek<int32_t>(after_mov - sizeof(int32_t));
    hook_for_good("OnGameLoad", on_game_load.address(), after_on_game_load, hooks.on_game_load,
                  "no mod learns which game is loaded");
  });
}

}  // namespace

void locate_game_functions() {
  for (GameFunction* function : {&load_file_package, &load_bank, &on_game_load}) function->address();
}

void log_game_functions() {
  for (const auto& [name, function] :
       {std::pair{"LoadFilePackage", &load_file_package}, std::pair{"LoadBank", &load_bank}}) {
    const bool is_found = function->address();
    log(std::string(name).append(is_found ? " is found" : " is not found"),
        tagged(is_found ? "found" : "trouble", name));
  }
}

bool load_packs_with_game(std::vector<std::wstring> names) {
  if (names.empty()) return true;
  Hooks& hooks = immortal<Hooks>();
  hooks.packs = std::move(names);
  return hook_for_good("LoadFilePackage", load_file_package.address(), after_load_file_package,
                       hooks.load_file_package, "mods' sounds will not play");
}

bool load_banks_with_game(std::vector<std::string> names) {
  if (names.empty()) return true;
  Hooks& hooks = immortal<Hooks>();
  hooks.banks = std::move(names);
  return hook_for_good("LoadBank", load_bank.address(), after_load_bank, hooks.load_bank,
                       "mods' banks will not load");
}

void call_on_game_load(std::vector<OnGameLoad> callbacks) {
  if (callbacks.empty()) return;
  std::ranges::copy(callbacks, std::back_inserter(immortal<Hooks>().callbacks));
  hook_game_load();
}

void around_game_load(void (*before)(), void (*after)(uint32_t)) {
  immortal<Hooks>().before_load = before;
  immortal<Hooks>().after_load = after;
  hook_game_load();
}

void* gba_state() {
  const auto emulator = peek<uintptr_t>(immortal<Hooks>().state_holder);
  return emulator ? peek<void*>(emulator + kStateOffset) : nullptr;
}

}  // namespace jackin
