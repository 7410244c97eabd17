// Reports of crashes that nothing handled, naming the mod at fault.
#pragma once

namespace jackin {

// Under the loader lock, where a hook costs least. Until `report_crashes`, the hook only passes them on.
void hook_crashes();
// For the game's thread. It costs next to nothing, and leaves the rest to `watch_for_crashes` or to the
// crash.
void report_crashes();
// Prepares for a crash that leaves the heap or the stack unusable. Call it before a mod's own code runs.
void watch_for_crashes();

}  // namespace jackin
