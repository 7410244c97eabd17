#pragma once

#include <functional>

#include "injector/ui/catalog.hpp"

namespace jackin {

// Shows the launcher until the player plays, and returns their choices. `refresh` turns the choices so far
// into a new catalog. Throws a Failure where it cannot be drawn.
Value run_launcher(Catalog catalog, bool counts_down,
                   const std::function<Catalog(const Value& choices)>& refresh);

}  // namespace jackin
