#include "session.hpp"

namespace modu_runtime {

Object& object_named(Session& open, const char* name) {
  const Scene& scene = open.mod.engine.scene;
  if (Object* const object = scene.find(given(name))) return *object;
  throw Mistake("the scene has no object " + in_quotes(given(name)) +
                hint(given(name), scene.names(), "look at scene.toml and the log"));
}

Instance& script_named(Session& open, const char* object_name, const char* name) {
  const std::string wanted = folded_path(given(name));
  std::vector<std::string> paths;
  for (const auto& instance : object_named(open, object_name).instances) {
    if (!instance->component()) continue;
    const std::string path = folded_path(paths.emplace_back(instance->component()->path)),
                      file = split(path, '/').back();
    if (!name || wanted == path || wanted == file || wanted == file.substr(0, file.rfind('.')))
      return *instance;
  }
  throw Mistake(in_quotes(object_name) +
                (paths.empty() ? " has no script"
                               : " has no script " + in_quotes(given(name)) + ", only " + listed(paths)));
}

}  // namespace modu_runtime
