#include "script_state.hpp"

#include "../files/text.hpp"

namespace modu_runtime {

std::string ScriptState::title() {
  const std::string path = library ? library->path : component() ? component()->path : "a script";
  return owner ? path + " on " + in_quotes(owner->name) : "the window of " + path;
}

}  // namespace modu_runtime
