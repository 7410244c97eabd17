// A text file that is edited as UTF-8 and saved as it was found.
#pragma once

#include <string>
#include <string_view>

namespace jackin {

class TextFile {
 public:
  // A missing file is an empty one. Both of these throw a Failure.
  explicit TextFile(std::wstring path);
  void save_atomically() const;

  // Bytes of a legacy code page stay as they are, so that saving cannot damage them.
  std::string text;

 private:
  enum class Encoding { kBytes, kUtf16Little, kUtf16Big };

  std::wstring path_;
  std::string byte_order_mark_;
  Encoding encoding_ = Encoding::kBytes;
};

bool is_utf8(std::string_view bytes);
// What is not UTF-8 already is taken to be in the system's code page.
std::string as_utf8(std::string_view bytes);

}  // namespace jackin
