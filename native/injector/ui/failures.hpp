// The mods that have failed since the game started. Any thread may call.
#pragma once

#include <map>

#include "injector/ui/catalog.hpp"

namespace jackin {

// Each mod's first cause, by its name.
using Failures = std::map<std::string, std::string>;

void note_failure(const std::string& mod, std::string_view cause);
// For a mod that has been loaded again.
void withdraw_failure(const std::string& mod);
Failures failures_in_play();
// `changed` runs after each of those changes, on the thread that made it.
void follow_failures(void (*changed)());

// Gives each its `last_error`, and takes a withdrawn one back. Says whether any row has changed.
bool mark_failures(Catalog& catalog);

}  // namespace jackin
