#pragma once

#include "injector/host/value.hpp"

namespace jackin {

// What every request to the host starts with: the protocol's version and the facts of this process.
Value describe_process();

}  // namespace jackin
