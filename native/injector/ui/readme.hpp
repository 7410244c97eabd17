#pragma once

#include "injector/ui/catalog.hpp"

namespace jackin {

void draw_readme(const ListedMod& mod);

}  // namespace jackin
