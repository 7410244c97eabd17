// The game's own code: loading one of the collection's games, and a function for mods to patch.
#include <cstring>
#include <list>
#include <utility>

#include "test-game/recompiled.hpp"
#include "test-game/record.hpp"
#include "test-game/step.hpp"

namespace test_game {

Emulator* current_emulator = nullptr;

namespace {

// As in the collection, the memory does not start at a page, and the variables lie within labels.bin.
constexpr std::size_t lead = 0xE0;
constexpr std::size_t labels_size = 0xF2B00;
constexpr std::size_t work_ram = 0x2000000;
constexpr std::size_t text_buffer = 0x2030004;
constexpr std::size_t fast_ram = 0x3000000;
constexpr std::size_t rom = 0x8000000;
constexpr std::size_t rom_size = 0x800000;

// Battle Network 6's. Each HP is followed by its maximum.
constexpr std::size_t game_state = 0x5860;
constexpr std::size_t own_hit_points = 0x84AC;
constexpr std::size_t enemy_hit_points = 0xA8EC;
constexpr std::uint8_t in_battle = 0x0C;
// An invention: the frames are counted at both ends of the variables, and in work RAM.
constexpr std::size_t frame_counts[] = {0x4100, 0x1FFFC, text_buffer};

// How much of a GBA's work RAM there is. All that is known of the real game is one buffer in it.
std::wstring work_ram_kept = L"part";
std::uint8_t* gba_memory;

template <class T>
T& at(std::size_t address) {
  return *reinterpret_cast<T*>(gba_memory + address);
}

void commit(std::size_t start, std::size_t size) {
  VirtualAlloc(gba_memory + start, size, MEM_COMMIT, PAGE_READWRITE);
}

void make_gba_memory() {
  void* const block = VirtualAlloc(nullptr, lead + rom + rom_size, MEM_RESERVE, PAGE_NOACCESS);
  gba_memory = static_cast<std::uint8_t*>(block) + lead;
  commit(0, labels_size);
  commit(rom, rom_size);
  if (work_ram_kept == L"part") commit(text_buffer, 0x100);
  if (work_ram_kept == L"all") {
    commit(work_ram, 0x40000);
    commit(fast_ram, 0x8000);
  }
  std::memcpy(gba_memory, "labels", 6);
  std::memcpy(gba_memory + labels_size - 3, "end", 3);
  std::memcpy(gba_memory + rom + 0xA0, "STAND-IN", 8);
  at<char>(rom + 0xAF) = 'J';
  at<std::uint8_t>(game_state) = in_battle;
  at<std::uint16_t>(own_hit_points) = 120;
  at<std::uint16_t>(own_hit_points + 2) = 300;
  at<std::uint16_t>(enemy_hit_points + 2) = 1000;
}

}  // namespace

void leave_game() {
  if (gba_memory) VirtualFree(std::exchange(gba_memory, nullptr) - lead, 0, MEM_RELEASE);
}

std::uint32_t run_gba_frame() {
  if (!gba_memory) return 0;
  const std::uint32_t frames = at<std::uint32_t>(frame_counts[0]) + 1;
  for (const std::size_t address : frame_counts) {
    if (address != text_buffer || work_ram_kept != L"none") at<std::uint32_t>(address) = frames;
  }
  at<std::uint16_t>(enemy_hit_points) = static_cast<std::uint16_t>(1000 - frames % 1000);
  return frames;
}

/// Each load makes a new emulator and state, so a pointer kept from an earlier load shows the wrong marker.
void load_game_body(std::uint32_t game) {
  static std::list<GbaState> states;
  static std::list<Emulator> emulators;
  leave_game();
  make_gba_memory();
  fill_slots(gba_memory, game);
  current_emulator = &emulators.emplace_back();
  current_emulator->state = &states.emplace_back(GbaState{.registers = {7000 + game}, .memory = gba_memory});
}

namespace {

/// load-game NUMBER
void request_game(Arguments arguments) {
  load_game(std::stoul(arguments[0]));
  Event("load-game").number("marker", current_emulator->state->registers[0]).write();
}

/// work-ram none|part|all
void keep_work_ram(Arguments arguments) { work_ram_kept = arguments[0]; }

/// hit-points
void record_hit_points(Arguments) { Event("hit-points").number("value", hit_points()).write(); }

}  // namespace

Steps emulator_steps() {
  return {{L"load-game", 1, request_game},
          {L"work-ram", 1, keep_work_ram},
          {L"hit-points", 0, record_hit_points}};
}

}  // namespace test_game
