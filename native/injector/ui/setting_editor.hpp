#pragma once

#include "injector/ui/catalog.hpp"

namespace jackin {

// Its name, the editor for its type, and its description.
void edit_setting(Setting& setting);

}  // namespace jackin
