// Windows 11's Smart App Control, or a workplace's policy, may refuse code that is not signed.
#pragma once

#include <windows.h>

#include <string_view>

#include "generated/constants.hpp"

namespace jackin {

// ERROR_SYSTEM_INTEGRITY_POLICY_VIOLATION, which is status 0xC0E90002, and the
// ERROR_SYSTEM_INTEGRITY_REPUTATION family. MinGW's headers lack them.
inline bool is_blocked_by_app_control(DWORD error) {
  return error == 4551 || (error >= 4556 && error <= 4559) || (error >= 4580 && error <= 4582);
}

inline constexpr std::string_view kAppControlCause = "Smart App Control or a workplace's policy blocks it";
using protocol::kAppControlRemedy;

}  // namespace jackin
