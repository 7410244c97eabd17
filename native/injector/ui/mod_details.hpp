#pragma once

#include "injector/ui/catalog.hpp"

namespace jackin {

// Everything about one mod, with its settings to edit.
void draw_mod_details(ListedMod& mod);

}  // namespace jackin
