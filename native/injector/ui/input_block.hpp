#pragma once

namespace jackin {

// Hooks the ways in which a game polls for input, so that it sees nothing pressed while `is_blocked` says so.
// Window messages are the overlay's own business.
void block_polled_input(bool (*is_blocked)());

}  // namespace jackin
