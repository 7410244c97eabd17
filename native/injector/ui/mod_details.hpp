#pragma once

#include <optional>

#include "injector/ui/catalog.hpp"

namespace jackin {

// The arguments of Catalog::move_after.
struct Move {
  size_t mover, target;
};

// One place up or down, unless the list ends there.
std::optional<Move> step_from(const Catalog& catalog, size_t index, bool upwards);

// Everything about one mod, with its settings to edit. Returns the move that the player asks for.
std::optional<Move> draw_mod_details(Catalog& catalog, size_t index);

}  // namespace jackin
