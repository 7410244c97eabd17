#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <string_view>

namespace jackin {

struct Digits {
  uint64_t value;
  int base;
  ptrdiff_t width = 0;
};

// Text that is built without the heap, which a crash may have left locked or broken. The excess is dropped.
template <size_t kRoom>
class FixedText {
 public:
  FixedText& operator<<(std::string_view text) {
    size_ += text.copy(text_ + size_, kRoom - size_);
    return *this;
  }

  FixedText& operator<<(Digits number) {
    char digits[20];
    char* const end = std::to_chars(digits, std::end(digits), number.value, number.base).ptr;
    for (ptrdiff_t width = end - digits; width < number.width; ++width) *this << "0";
    return *this << std::string_view(digits, end);
  }

  operator std::string_view() const { return {text_, size_}; }

 private:
  char text_[kRoom];
  size_t size_ = 0;
};

}  // namespace jackin
