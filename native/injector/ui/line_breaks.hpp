// Dear ImGui breaks lines only at blanks, which Japanese and Chinese do not have.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace jackin {

// Puts line feeds into those lines of `text` that have such characters, so that each fits `width`.
std::string with_line_breaks(std::string_view text, float width,
                             const std::function<float(std::string_view)>& width_of);

}  // namespace jackin
