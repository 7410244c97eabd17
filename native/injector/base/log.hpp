#pragma once

#include "injector/base/win32.hpp"

namespace jackin {

// Writes to jackin.log, with `prefix` before each line. Control characters are escaped. Any thread may call.
void log(std::string_view text, std::string_view prefix = "");

// For the host's standard error, where Node reports its own crashes. Null where no log could be opened.
HANDLE log_file();

// Opens a console that shows the log from now on.
void open_console();

}  // namespace jackin
