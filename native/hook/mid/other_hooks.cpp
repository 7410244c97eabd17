#include "hook/mid/other_hooks.hpp"

#include <algorithm>
#include <cstring>
#include <optional>
#include <string_view>

#include "hook/code_memory.hpp"
#include "hook/original_code.hpp"
#include "hook/prologue.hpp"

namespace jackin::mid {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t trampoline_reach = 1024;
constexpr std::size_t most_moved = 32;
constexpr std::uint8_t nop = 0x90;

template <class T>
T value_at(std::string_view bytes, std::size_t at) {
  T value;
  std::memcpy(&value, bytes.data() + at, sizeof value);
  return value;
}

/// Any of the four usual ways to jump. `code` is what lies at `start`.
std::optional<OtherJump> read_jump(std::span<const std::uint8_t> code, const std::uint8_t* start) {
  const std::string_view bytes(reinterpret_cast<const char*>(code.data()), code.size());
  const auto jump = [&](std::size_t size, std::uint64_t destination) {
    return OtherJump{start, start + size, reinterpret_cast<const std::uint8_t*>(destination)};
  };
  if (bytes.size() >= 5 && bytes.starts_with("\xE9"sv))  // jmp near
    return jump(5, address_of(start) + 5 + value_at<std::int32_t>(bytes, 1));
  if (bytes.size() >= 14 && bytes.starts_with("\xFF\x25\0\0\0\0"sv))  // jmp [rip]
    return jump(14, value_at<std::uint64_t>(bytes, 6));
  if (bytes.size() >= 12 && bytes.starts_with("\x48\xB8"sv) && bytes.substr(10, 2) == "\xFF\xE0"sv)
    return jump(12, value_at<std::uint64_t>(bytes, 2));  // mov rax; jmp rax
  if (bytes.size() >= 14 && bytes[0] == '\x68' && bytes.substr(5, 4) == "\xC7\x44\x24\x04"sv &&
      bytes[13] == '\xC3')  // push; mov [rsp+4]; ret
    return jump(14,
                value_at<std::uint32_t>(bytes, 1) | std::uint64_t{value_at<std::uint32_t>(bytes, 9)} << 32);
  return std::nullopt;
}

bool does_the_same(const Instruction& a, const Instruction& b) {
  if (a.distance_at == 0) return a.bytes == b.bytes;
  return a.kind == b.kind && a.destination == b.destination;
}

/// How many of the original's first instructions lie unchanged at `copy`, and where `place` then is.
struct Likeness {
  int instructions = 0;
  const std::uint8_t* place = nullptr;
};

Likeness compare(std::span<const std::uint8_t> original, const std::uint8_t* start,
                 std::span<const std::uint8_t> copied, const std::uint8_t* copy, const std::uint8_t* place) {
  Likeness likeness;
  for (std::size_t at = 0, in_copy = 0;; ++likeness.instructions) {
    // Whatever stands for the next instruction starts here, even if it has been rewritten.
    if (start + at == place) likeness.place = copy + in_copy;
    const auto was = read_instruction(original.subspan(at), address_of(start + at));
    const auto is = read_instruction(copied.subspan(in_copy), address_of(copy + in_copy));
    if (!was || !is || !does_the_same(*was, *is)) return likeness;
    at += was->bytes.size();
    in_copy += is->bytes.size();
  }
}

}  // namespace

std::vector<OtherJump> find_other_jumps(std::span<const std::uint8_t> code,
                                        std::span<const std::uint8_t> now) {
  const auto original = original_of(code);
  std::vector<OtherJump> jumps;
  for (std::size_t at = 0; at < now.size(); ++at) {
    auto jump = now[at] != original[at] ? read_jump(now.subspan(at), &code[at]) : std::nullopt;
    if (!jump || executable_bytes(jump->destination, 1).empty()) continue;
    std::size_t end = jump->end - code.data();
    while (end < now.size() && now[end] != original[end] && (now[end] == nop || now[end] == trap)) ++end;
    jumps.push_back({jump->start, code.data() + end, jump->destination});
    at = end - 1;
  }
  return jumps;
}

Result<const std::uint8_t*> follow_move(const OtherJump& jump, const std::uint8_t* place) {
  const auto trampoline = original_of(executable_bytes(jump.destination, trampoline_reach));
  const std::uint8_t* moved_end = jump.end;
  std::span<const std::uint8_t> before_jump_back;
  for (std::size_t at = 0; at < trampoline.size(); ++at) {
    const auto back = read_jump(std::span(trampoline).subspan(at), jump.destination + at);
    if (!back || back->destination < jump.end || back->destination > jump.start + most_moved) continue;
    moved_end = back->destination;
    before_jump_back = std::span(trampoline).first(at);
    break;
  }
  if (place >= moved_end) return place;
  const auto original = original_of({jump.start, moved_end});
  Likeness best{1};
  for (std::size_t at = 0; at < before_jump_back.size(); ++at) {
    const auto likeness =
        compare(original, jump.start, before_jump_back.subspan(at), jump.destination + at, place);
    if (likeness.instructions >= best.instructions) best = likeness;
  }
  if (!best.place) return HookError{HookError::Kind::under_another_hook, address_of(place)};
  return best.place;
}

}  // namespace jackin::mid
