#pragma once

#include "injector/ui/catalog.hpp"

namespace jackin {

void draw_readme(const std::vector<ReadmeBlock>& blocks);

}  // namespace jackin
