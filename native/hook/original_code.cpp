#include "hook/original_code.hpp"

#include <algorithm>
#include <cstring>
#include <mutex>

namespace jackin {
namespace {

using CodeSpan = std::span<const std::uint8_t>;

/// A large copy is compared, and kept, in pieces of this size.
constexpr std::size_t piece_size = 256;

struct Kept {
  const std::uint8_t* start;
  std::vector<std::uint8_t> bytes;

  bool is_of(CodeSpan code) const { return start == code.data() && bytes.size() == code.size(); }

  CodeSpan part_of(CodeSpan code) const {
    const std::uint8_t* const from = std::max(start, code.data());
    const std::uint8_t* const to = std::min(start + bytes.size(), code.data() + code.size());
    return from < to ? CodeSpan(from, to) : CodeSpan();
  }
};

struct Originals {
  std::recursive_mutex mutex;
  std::vector<Kept> kept;
};

Originals& originals() {
  static auto* const instance = new Originals;
  return *instance;
}

}  // namespace

void keep_original(CodeSpan code) {
  const std::lock_guard lock(originals().mutex);
  if (std::ranges::none_of(originals().kept, [&](const Kept& kept) { return kept.is_of(code); }))
    originals().kept.push_back({code.data(), original_of(code)});
}

void drop_unchanged_originals(CodeSpan code) {
  const std::lock_guard lock(originals().mutex);
  auto& kept = originals().kept;
  std::vector<Kept> changed;
  for (const CodeSpan part : changed_parts_of(code)) changed.push_back({part.data(), original_of(part)});
  std::erase_if(kept, [&](const Kept& one) { return one.is_of(code); });
  std::ranges::move(changed, std::back_inserter(kept));
}

std::vector<std::uint8_t> original_of(CodeSpan code) {
  const std::lock_guard lock(originals().mutex);
  std::vector<std::uint8_t> bytes(code.begin(), code.end());
  // Copies that overlap agree, since each was made through this function.
  for (const Kept& kept : originals().kept) {
    if (const CodeSpan part = kept.part_of(code); !part.empty())
      std::memcpy(&bytes[part.data() - code.data()], &kept.bytes[part.data() - kept.start], part.size());
  }
  return bytes;
}

std::vector<CodeSpan> changed_parts_of(CodeSpan code) {
  const std::lock_guard lock(originals().mutex);
  std::vector<CodeSpan> parts;
  for (const Kept& kept : originals().kept) {
    const CodeSpan part = kept.part_of(code);
    for (std::size_t at = 0; at < part.size(); at += piece_size) {
      const CodeSpan piece = part.subspan(at, std::min(piece_size, part.size() - at));
      if (std::memcmp(piece.data(), &kept.bytes[piece.data() - kept.start], piece.size()) != 0)
        parts.push_back(piece);
    }
  }
  return parts;
}

}  // namespace jackin
