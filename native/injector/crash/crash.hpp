// Reports of crashes that nothing handled, naming the mod at fault.
#pragma once

namespace jackin {

// Call once a mod's own code is about to run. Further calls do nothing.
void watch_for_crashes();

}  // namespace jackin
