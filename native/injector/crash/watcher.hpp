// A fast-fail passes every handler in the process, so only another process can tell it from a kill.
#pragma once

namespace jackin {

// Starts native/watcher, which ends with the game. Further calls wait for the first, and do nothing.
void start_watcher();
// Under Wine, a process that exits while one of its threads starts another may hang. So this waits for a
// start that is under way, and allows no later one.
void forbid_watcher_start();

// Whether a crash has left its note for the next launch.
bool is_crash_unreported();

}  // namespace jackin
