// What mods' hooks send to their live.lua. It leaves with the next frame, so no hook waits for the pipe.
#pragma once

#include "generated/protocol.hpp"

namespace jackin {

// Only these mods' messages are kept.
void open_mailboxes(const std::vector<std::string>& mods);

// Where the host falls behind, a mod's oldest messages make room.
void post_message(const std::string& mod, std::string_view bytes);
std::vector<protocol::HookMessage> take_messages();

}  // namespace jackin
