// Brings the injector into the game. In any other process, it does nothing.
#pragma once

#include "proxy/forward.hpp"

namespace jackin::proxy {

struct Profile {
  bool (*is_game)();
  /// The injector's export that takes over.
  const char* attach_export;
};

/// Each proxy defines its own.
extern const Profile profile;

/// Also logs what became of the library's chained DLL.
void attach_injector(const Library& library);

}  // namespace jackin::proxy
