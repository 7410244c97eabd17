#pragma once

namespace jackin {

// Sends this process's standard output and error to the log. Call before loading a mod's DLL.
void capture_output();

// Logs what has been printed so far, so that it comes before whatever is logged next.
void flush_captured_output();

}  // namespace jackin
