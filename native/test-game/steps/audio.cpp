// Wwise's two loaders. Every load is recorded, whether the game or the mod loader asked for it.
#include "test-game/code.hpp"
#include "test-game/served.hpp"
#include "test-game/step.hpp"

namespace test_game {
namespace {

int package_loader;

/// No two loads share an id or a result, so a test can tell whose the game was given.
int load(Event& event, const wchar_t* api, const std::wstring& name, std::uint32_t* id) {
  static int count;
  const int result = ++count;
  *id = 1000 + result;
  event.text("name", name).number("id", *id).number("result", result);
  add_served(event, opener(api), L"..\\exe\\audio\\" + name).write();
  return result;
}

/// load-pack NAME
void request_pack(Arguments arguments) {
  std::uint32_t id = 0;
  const int result = load_file_package(&package_loader, arguments[0].c_str(), &id);
  Event("load-pack").text("name", arguments[0]).number("id", id).number("result", result).write();
}

/// load-bank NAME
void request_bank(Arguments arguments) {
  std::uint32_t id = 0;
  const int result = load_bank(to_ansi(arguments[0]).c_str(), &id);
  Event("load-bank").text("name", arguments[0]).number("id", id).number("result", result).write();
}

}  // namespace

int load_file_package_body(void* self, const wchar_t* name, std::uint32_t* id) {
  return load(Event("pack").flag("hasLoader", self == &package_loader), L"kernelbase-w", name, id);
}

int load_bank_body(const char* name, std::uint32_t* id) {
  Event event("bank");
  return load(event, L"kernel32-w", from_ansi(name), id);
}

Steps audio_steps() { return {{L"load-pack", 1, request_pack}, {L"load-bank", 1, request_bank}}; }

}  // namespace test_game
