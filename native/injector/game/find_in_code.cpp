#include "injector/game/find_in_code.hpp"

#include <algorithm>
#include <atomic>
#include <set>
#include <string>

#include "hook/original_code.hpp"
#include "injector/game/image.hpp"
#include "injector/game/scan.hpp"

namespace jackin {

namespace {

using Code = std::span<const uint8_t>;

class BitPattern {
 public:
  BitPattern(std::string_view bytes, std::string_view mask) : bytes_(bytes), mask_(mask) {
    for (const char bits : mask) whole_bytes_ += bits == '\xFF' ? 'x' : '?';
  }

  bool fits(const uint8_t* code) const {
    for (size_t at = 0; at < mask_.size(); ++at) {
      if (static_cast<char>(code[at] & mask_[at]) != bytes_[at]) return false;
    }
    return true;
  }

  // Until `take`, which gets each match's offset, returns false.
  void search(Code code, auto take) const {
    const auto* const bytes = reinterpret_cast<const uint8_t*>(bytes_.data());
    for (size_t from = 0; const uint8_t* match = find_pattern(code.subspan(from), bytes, whole_bytes_);) {
      from = match - code.data() + 1;
      if (fits(match) && !take(from - 1)) return;
    }
  }

 private:
  std::string_view bytes_, mask_;
  std::string whole_bytes_;
};

}  // namespace

void keep_original_code() {
  static std::atomic_flag is_kept;
  if (!is_kept.test_and_set()) keep_original(text_section());
}

void shrink_original_code() { drop_unchanged_originals(text_section()); }

std::vector<uintptr_t> find_in_code(std::string_view bytes, std::string_view mask) {
  if (bytes.empty() || bytes.size() != mask.size()) return {};
  const Code text = text_section();
  const BitPattern pattern(bytes, mask);
  std::set<uintptr_t> found;
  size_t room = kMostMatches;
  const auto note = [&](size_t offset) {
    found.insert(reinterpret_cast<uintptr_t>(&text[offset]));
    return --room > 0;
  };
  pattern.search(text, [&](size_t offset) {
    return !pattern.fits(original_of(text.subspan(offset, bytes.size())).data()) || note(offset);
  });
  for (const Code part : changed_parts_of(text)) {
    const size_t offset = part.data() - text.data();
    const size_t start = offset - std::min(offset, bytes.size());
    const size_t end = std::min(text.size(), offset + part.size() + bytes.size());
    room = kMostMatches;
    pattern.search(original_of(text.subspan(start, end - start)),
                   [&](size_t at) { return note(start + at); });
  }
  return {found.begin(), std::next(found.begin(), std::min(found.size(), kMostMatches))};
}

std::vector<uint32_t> offsets_in_code_now(std::string_view bytes, std::string_view mask, size_t most) {
  std::vector<uint32_t> found;
  if (bytes.empty() || bytes.size() != mask.size()) return found;
  BitPattern(bytes, mask).search(text_section(), [&](size_t offset) {
    found.push_back(static_cast<uint32_t>(offset));
    return found.size() < most;
  });
  return found;
}

}  // namespace jackin
