// Brings the injector into the game. In any other process, these do nothing.
#pragma once

#include <windows.h>

namespace jackin::proxy {

struct Profile {
  bool (*is_game)();
  /// The injector's export that takes over.
  const char* attach_export;
};

/// Each proxy defines its own.
extern const Profile profile;

void attach_injector();

/// Logs that the DLL that jackin displaced does not load.
void report_unloadable_chain(const wchar_t* name, DWORD error);

}  // namespace jackin::proxy
