// Vector instructions find where the pattern's two rarest bytes both fit; only there is the rest compared.
#include "injector/game/scan.hpp"

#include <immintrin.h>

#include <bit>
#include <string>

namespace jackin {

namespace {

using namespace std::string_view_literals;

constexpr char kAnyByte = '?';
// The processor's own prefetching stops at the end of each page.
constexpr size_t kPrefetchDistance = 4096;
// Roughly the most frequent bytes of x86 code, the most frequent first.
constexpr std::string_view kCommonBytes =
    "\x00\x48\x8B\xFF\xCC\x89\x24\x0F\x4C\x8D\x01\x44\xE8\x41\x83\x49\x85\xC0\x08\x10\x74\x20\x45\x40\x4D\x04"
    "\x02\x28\x30\x75\x18\x5C\xC4\xC3\x33\x38\xC7\x03\x84\xEC\x66\x50"sv;

struct Anchor {
  // The byte that faces this one when the pattern lies at the very start.
  const uint8_t* column;
  uint8_t value;
};

// Higher is rarer.
size_t rarity(uint8_t byte) { return kCommonBytes.find(static_cast<char>(byte)); }

size_t rarest_fixed_byte(const uint8_t* pattern, std::string_view mask,
                         size_t except = std::string_view::npos) {
  size_t best = except;
  for (size_t at = 0; at < mask.size(); ++at) {
    if (mask[at] == kAnyByte || at == except) continue;
    if (best == except || rarity(pattern[at]) > rarity(pattern[best])) best = at;
  }
  return best;
}

// These three return the first position in [at, end) where both anchors fit, or `end`.
size_t next_by_byte(const Anchor& a, const Anchor& b, size_t at, size_t end) {
  while (at < end && (a.column[at] != a.value || b.column[at] != b.value)) ++at;
  return at;
}

[[gnu::target("sse2")]] size_t next_by_sse2(const Anchor& a, const Anchor& b, size_t at, size_t end) {
  for (; end - at >= sizeof(__m128i); at += sizeof(__m128i)) {
    const __m128i under_a = _mm_loadu_si128(reinterpret_cast<const __m128i*>(a.column + at));
    const __m128i under_b = _mm_loadu_si128(reinterpret_cast<const __m128i*>(b.column + at));
    const unsigned fits = _mm_movemask_epi8(_mm_cmpeq_epi8(under_a, _mm_set1_epi8(a.value))) &
                          _mm_movemask_epi8(_mm_cmpeq_epi8(under_b, _mm_set1_epi8(b.value)));
    if (fits) return at + std::countr_zero(fits);
  }
  return next_by_byte(a, b, at, end);
}

[[gnu::target("avx2"), gnu::always_inline]] inline __m256i fits_32(const Anchor& anchor, size_t at) {
  return _mm256_cmpeq_epi8(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(anchor.column + at)),
                           _mm256_set1_epi8(anchor.value));
}

// GCC for Windows cannot align the stack for a 32-byte vector, so none may be live across a call.
[[gnu::target("avx2")]] size_t next_by_avx2(const Anchor& a, const Anchor& b, size_t at, size_t end) {
  for (; end - at >= 2 * sizeof(__m256i); at += 2 * sizeof(__m256i)) {
    if (end - at > kPrefetchDistance) __builtin_prefetch(a.column + at + kPrefetchDistance, 0, 2);
    const uint32_t low = _mm256_movemask_epi8(fits_32(a, at) & fits_32(b, at));
    const uint32_t high = _mm256_movemask_epi8(fits_32(a, at + 32) & fits_32(b, at + 32));
    if (low | high) return at + std::countr_zero(uint64_t{high} << 32 | low);
  }
  return next_by_byte(a, b, at, end);
}

bool matches(const uint8_t* bytes, const uint8_t* pattern, std::string_view mask) {
  for (size_t at = 0; at < mask.size(); ++at) {
    if (bytes[at] != pattern[at] && mask[at] != kAnyByte) return false;
  }
  return true;
}

}  // namespace

Vectors widest_vectors() { return __builtin_cpu_supports("avx2") ? Vectors::kAvx2 : Vectors::kSse2; }

const uint8_t* find_pattern(std::span<const uint8_t> bytes, const uint8_t* pattern, std::string_view mask,
                            Vectors vectors) {
  if (mask.size() > bytes.size()) return nullptr;
  const size_t rarest = rarest_fixed_byte(pattern, mask);
  if (rarest == mask.npos) return bytes.data();
  const size_t second = rarest_fixed_byte(pattern, mask, rarest);
  const Anchor a{&bytes[rarest], pattern[rarest]}, b{&bytes[second], pattern[second]};
  const auto next = vectors == Vectors::kAvx2 ? next_by_avx2 : next_by_sse2;
  const size_t end = bytes.size() - mask.size() + 1;
  for (size_t at = 0; (at = next(a, b, at, end)) < end; ++at) {
    if (matches(&bytes[at], pattern, mask)) return &bytes[at];
  }
  return nullptr;
}

const uint8_t* find_bytes(std::span<const uint8_t> bytes, std::string_view wanted) {
  return find_pattern(bytes, reinterpret_cast<const uint8_t*>(wanted.data()),
                      std::string(wanted.size(), 'x'));
}

}  // namespace jackin
