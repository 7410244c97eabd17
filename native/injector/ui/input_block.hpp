#pragma once

namespace jackin {

// Hooks the ways in which a game polls for input, so that it sees nothing pressed while `is_blocked` says so,
// and never a captured control. Only the first call counts. Window messages are the caller's business.
void block_polled_input(bool (*is_blocked)());

}  // namespace jackin
