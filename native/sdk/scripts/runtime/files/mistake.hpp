#pragma once

#include <stdexcept>

namespace modu_runtime {

// A mistake that a modder or a player can mend. Its message is shown as it is.
struct Mistake : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace modu_runtime
