#include "injector/game/survey.hpp"

#include <algorithm>
#include <mutex>
#include <set>

#include "generated/constants.hpp"
#include "injector/base/guarded_copy.hpp"
#include "injector/base/log.hpp"
#include "injector/game/image.hpp"

namespace jackin {

namespace {

// In a GBA ROM's header, the last letter of its code: J for Japan, E for America.
constexpr size_t kRegionLetterOffset = 0xAF;
// Twice the size of labels.bin. Where the memory is one block, the rest is not worth the pages.
constexpr size_t kMostSlotBytes = 2 << 20;

struct NotedOpens {
  std::mutex mutex;
  std::set<std::string> subjects;
};

struct Reach {
  size_t unbroken = 0;
  size_t in_all = 0;
};

Reach reach_of(const uint8_t* from, size_t size) {
  Reach reach;
  MEMORY_BASIC_INFORMATION pages{};
  for (size_t done = 0; done < size && VirtualQuery(from + done, &pages, sizeof pages);) {
    const uint8_t* const end = static_cast<uint8_t*>(pages.BaseAddress) + pages.RegionSize;
    const size_t run = std::min<size_t>(size - done, end - (from + done));
    if (pages.State == MEM_COMMIT && !(pages.Protect & (PAGE_NOACCESS | PAGE_GUARD))) {
      if (reach.unbroken == done) reach.unbroken += run;
      reach.in_all += run;
    }
    done += run;
  }
  return reach;
}

struct Slots {
  size_t count = 0;
  // Offsets in labels.bin.
  size_t first = 0;
  size_t last = 0;
};

// The aligned words that hold an address in the game's code.
Slots find_slots(const uint8_t* labels, size_t size) {
  const auto code = reinterpret_cast<uintptr_t>(text_section().data());
  const size_t code_size = text_section().size();
  Slots slots;
  uint64_t words[512];
  for (size_t at = 0; at + sizeof(uint64_t) <= size; at += sizeof words) {
    const size_t length = std::min(sizeof words, size - at);
    if (!guarded_copy(words, labels + at, length)) break;
    for (size_t index = 0; index < length / sizeof(uint64_t); ++index) {
      if (words[index] - code >= code_size) continue;
      slots.last = at + index * sizeof(uint64_t);
      if (slots.count++ == 0) slots.first = slots.last;
    }
  }
  return slots;
}

void add_value(std::string& subject, std::string_view key, uint64_t value) {
  subject.append(" ").append(key).append("=").append(hex(value));
}

}  // namespace

bool is_surveying() {
  const std::wstring setting = environment(L"JACKIN_SURVEY");
  return (!setting.empty() && setting != L"0") || wcsstr(GetCommandLineW(), L" --jackin-survey");
}

void note_archive_open(std::wstring_view name, uint32_t access, uint32_t disposition) {
  constexpr std::wstring_view kEnding = L".dat";
  if (name.size() < kEnding.size() || name.find_first_of(L"<>") != name.npos) return;
  const DWORD last_error = GetLastError();
  if (same_name(name.substr(name.size() - kEnding.size()), kEnding)) {
    std::string subject = narrow(name);
    add_value(subject, "access", access);
    add_value(subject, "disposition", disposition);
    NotedOpens& noted = immortal<NotedOpens>();
    std::unique_lock lock(noted.mutex);
    const bool is_new = noted.subjects.insert(subject).second;
    lock.unlock();
    if (is_new) log("the game opens an archive", tagged("opened", subject));
  }
  SetLastError(last_error);
}

void note_game_memory(uint32_t game, const uint8_t* memory, size_t extent) {
  const auto reach_in = [&](protocol::GbaRange region) {
    const size_t within = extent - std::min<size_t>(region.start, extent);
    return reach_of(memory + region.start, std::min<size_t>(region.size, within));
  };
  const auto& [labels, work_ram, fast_ram, rom] = protocol::kGbaRegions;
  const size_t labels_reach = reach_in(labels).unbroken;
  const size_t rom_reach = reach_in(rom).unbroken;
  uint8_t letter = 0;
  if (rom_reach > kRegionLetterOffset) guarded_copy(&letter, memory + rom.start + kRegionLetterOffset, 1);

  std::string subject = std::to_string(game);
  add_value(subject, "labels", labels_reach);
  add_value(subject, "work", reach_in(work_ram).in_all);
  add_value(subject, "fast", reach_in(fast_ram).in_all);
  add_value(subject, "rom", rom_reach);
  add_value(subject, "region", letter);
  const Slots slots = find_slots(memory, std::min(labels_reach, kMostSlotBytes));
  add_value(subject, "slots", slots.count);
  add_value(subject, "first", slots.first);
  add_value(subject, "last", slots.last);
  log("how far the loaded game's memory reaches", tagged("memory", subject));
}

void note_earlier_game(bool was_left) {
  log(was_left ? "the game before had been left" : "the game before still counted as loaded",
      tagged("earlier-game", was_left ? "left" : "loaded"));
}

}  // namespace jackin
