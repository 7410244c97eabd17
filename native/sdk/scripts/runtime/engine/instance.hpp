#pragma once

#include "bindings.hpp"
#include "script_state.hpp"

namespace modu_runtime {

// A script's state, with the variables that it has bound to its settings.
struct Instance : ScriptState {
  Instance(Core& core, SharedVariables& shared) : bindings(*this, core, shared) {}
  // The storage goes first, since its destructors may still use the bindings.
  ~Instance() {
    for (; !storage.empty(); storage.pop_back()) storage.back().type->destroy(storage.back().value);
  }

  Bindings bindings;
};

}  // namespace modu_runtime
