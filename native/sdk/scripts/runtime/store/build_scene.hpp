#pragma once

#include "../frame/scripts.hpp"

namespace modu_runtime {

// Makes the engine's objects, and reports what is wrong with them.
void build_scene(Engine& engine, Scripts& scripts, const Value& scene);

}  // namespace modu_runtime
