// Where ImGui's assertions lead: one that a script breaks switches the script off.
#include "../engine/engine.hpp"

namespace modu_runtime {

void imgui_misused(const char* condition) {
  const Engine* const engine = Engine::running();
  if (engine && engine->running_script && std::uncaught_exceptions() == 0)
    throw std::logic_error(std::string("ImGui was misused, for it requires ") + condition);
}

}  // namespace modu_runtime
