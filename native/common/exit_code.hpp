#pragma once

#include <windows.h>

namespace jackin {

// A crash ends a process with its exception's code, and abort() may with 3. Whoever kills one gives it 0, 1
// or -1, and a console's Ctrl+C has a code of its own.
inline bool is_crash_code(DWORD code) {
  constexpr DWORD kAborted = 3;
  constexpr DWORD kFatalAppExit = 0x40000015;
  const DWORD kind = code >> 28;
  return code == kAborted || code == kFatalAppExit || code == STATUS_BREAKPOINT ||
         ((kind == 0xC || kind == 0xE) && code != STATUS_CONTROL_C_EXIT);
}

}  // namespace jackin
