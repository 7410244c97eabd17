// What the player must learn in the middle of the game. Any thread may call.
#pragma once

#include <string>

namespace jackin {

// Shows the text at the top of the window for a while. `owner` is any address that stands for its subject.
void show_notice(const void* owner, std::string text, unsigned milliseconds = 20'000);
void withdraw_notice(const void* owner);

}  // namespace jackin
