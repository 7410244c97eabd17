#pragma once

#include "include/chumod.h"

namespace jackin {

// The game as chumod_init is told of it. It lives as long as the process.
const ChuModInfo& chumod_info();

}  // namespace jackin
