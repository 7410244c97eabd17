// Keeps the record of this time of play, which src/protocol/session.ts describes.
#pragma once

#include <optional>

#include "generated/protocol.hpp"

namespace jackin {

// Under the loader lock. The hooks do nothing until `watch_session`.
void hook_session_end();

// The record that the last launch left, with its `last_good` brought up to date. It is read once.
const std::optional<protocol::Session>& last_session();

// From now on, a crash of any kind is noticed. The work is done on another thread.
void watch_session(bool is_warm);
// Without a lineup, as for a game without mods, the last record stays.
void begin_session(protocol::Lineup lineup);

}  // namespace jackin
