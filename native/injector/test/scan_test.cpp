#include "injector/game/scan.hpp"

#include <windows.h>

#include <algorithm>
#include <random>

#include "hook/test/test.hpp"
#include "injector/test/plain_scan.hpp"

namespace jackin::test {
namespace {

constexpr size_t kPage = 4096;

// Reading a byte before or after it faults.
std::span<uint8_t> fenced_pages(size_t count) {
  auto* const fence =
      static_cast<uint8_t*>(VirtualAlloc(nullptr, (count + 2) * kPage, MEM_RESERVE, PAGE_NOACCESS));
  check(VirtualAlloc(fence + kPage, count * kPage, MEM_COMMIT, PAGE_READWRITE));
  return {fence + kPage, count * kPage};
}

void check_found(std::span<const uint8_t> bytes, const Bytes& pattern, std::string_view mask,
                 const uint8_t* expected, Place place = Place::current()) {
  for (const Vectors vectors : {Vectors::kSse2, widest_vectors()})
    check(find_pattern(bytes, pattern.data(), mask, vectors) == expected, place);
}

void agrees_with_a_plain_loop() {
  std::mt19937 random(7);
  const std::span memory = fenced_pages(2);
  // Few values, so that near misses are common.
  const auto any_byte = [&] { return "\x00\x48\xFF?\x9A"[random() % 5]; };
  int hits = 0;
  constexpr int kRounds = 20'000;
  for (int round = 0; round < kRounds; ++round) {
    const size_t size = random() % (round % 20 ? 300 : memory.size());
    const std::span bytes = round % 2 ? memory.first(size) : memory.last(size);
    std::ranges::generate(bytes, any_byte);
    Bytes pattern(1 + random() % 10);
    std::ranges::generate(pattern, any_byte);
    std::string mask(pattern.size(), 'x');
    std::ranges::generate(mask, [&] { return random() % 4 ? 'x' : '?'; });
    const uint8_t* const expected = plain_scan(bytes, pattern.data(), mask);
    hits += expected != nullptr;
    check_found(bytes, pattern, mask, expected);
  }
  check(hits > kRounds / 4 && hits < kRounds * 3 / 4);
}

void finds_a_match_at_every_place() {
  const std::span memory = fenced_pages(1);
  const Bytes pattern = from_hex("11 22 33 44");
  for (size_t size = pattern.size(); size <= 200; ++size) {
    for (const std::span bytes : {memory.first(size), memory.last(size)}) {
      for (size_t at = 0; at + pattern.size() <= size; ++at) {
        std::ranges::fill(bytes, 0);
        std::ranges::copy(pattern, &bytes[at]);
        check_found(bytes, pattern, "x?xx", &bytes[at]);
      }
    }
  }
}

void needs_room_for_wildcards() {
  const Bytes bytes = from_hex("01 02 03");
  check_found(bytes, from_hex("03 00"), "x?", nullptr);
  check_found(bytes, from_hex("00 01"), "?x", nullptr);
  check_found(bytes, Bytes(3), "???", bytes.data());
  check_found(bytes, Bytes(4), "????", nullptr);
  check_found({}, Bytes(1), "x", nullptr);
}

const Suite suite{
    {"a scan agrees with a plain loop on random bytes", agrees_with_a_plain_loop},
    {"a scan finds a match at every place beside an unreadable page", finds_a_match_at_every_place},
    {"a scan needs room for the wildcards too", needs_room_for_wildcards},
};

}  // namespace
}  // namespace jackin::test
