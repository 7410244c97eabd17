#include "scripts.hpp"

#include <utility>

#include "../files/text.hpp"
#include "../platform.hpp"

namespace modu_runtime {

namespace {

constexpr char kTickName[] = "its update";
constexpr size_t kLookAhead = 6;

template <class Function>
Function hook_in(void* library, const char* name) {
  return reinterpret_cast<Function>(find_symbol(library, name));
}

std::string thrown_text() {
  try {
    throw;
  } catch (const std::exception& error) {
    return error.what();
  } catch (const std::string& text) {
    return text;
  } catch (const char* text) {
    return text ? text : "a null pointer";
  } catch (...) {
    return "something that is no std::exception";
  }
}

}  // namespace

void Scripts::load(const std::string& folder, const std::string& list) {
  for (const std::string& line : split(list, '\n')) {
    const std::vector<std::string> parts = split(line, '\t');
    if (parts.size() < 2) continue;
    Library& library = libraries.emplace_back();
    library.path = parts[0];
    void* const code = engine_.mod->load_library(locate(folder, parts[1]).c_str());
    if (!code) continue;
    library.is_loaded = true;
    library.begin = hook_in<Tick>(code, "Script_Begin");
    library.tick = hook_in<Tick>(code, "Script_TickUpdate");
    if (!library.tick) library.tick = hook_in<Tick>(code, "Script_Update");
    library.spec = hook_in<Tick>(code, "Script_Spec");
    library.test_editor = hook_in<Tick>(code, "Script_TestEditor");
    library.inspector = hook_in<Draw>(code, "Script_OnInspector");
    library.window = hook_in<Draw>(code, "RenderEditorWindow");
    library.exit_window = hook_in<Draw>(code, "ExitRenderEditorWindow");
    if (library.window) windows.push_back({&library});
  }
}

const Library* Scripts::find(const std::string& path, std::string& problem) const {
  const std::string wanted = folded_path(path);
  std::vector<std::string> paths;
  std::string of_that_name;
  for (const Library& library : libraries) {
    const std::string folded = folded_path(paths.emplace_back(library.path));
    if (folded.ends_with("/" + split(wanted, '/').back())) of_that_name = library.path;
    if (folded != wanted) continue;
    if (library.is_loaded) return &library;
    problem = "the library of " + in_quotes(path) + " cannot be loaded; build or install the mod again";
    return nullptr;
  }
  problem = "there is no built script " + in_quotes(path) +
            (of_that_name.empty() ? hint(path, paths, "mend the path, or run jackin build")
                                  : "; did you mean " + in_quotes(of_that_name) + "?");
  return nullptr;
}

std::unique_ptr<Instance> Scripts::make_instance(const Library* library) {
  auto instance = std::make_unique<Instance>(engine_, engine_.shared_variables);
  instance->library = library;
  instance->tick = library ? library->tick : nullptr;
  instance->context.engine = instance->context.game.engine = &engine_;
  instance->context.instance = instance.get();
  return instance;
}

Instance& Scripts::attach(Object& object, ScriptComponent script) {
  // A script may have changed the list behind the runtime's back.
  object.scripts.resize(object.instances.size());
  std::string problem;
  Instance& instance = *object.instances.emplace_back(make_instance(find(script.path, problem)));
  instance.error = problem;
  instance.owner = &object;
  instance.slot = static_cast<uint32_t>(object.scripts.size());
  instance.noted_settings = script.settings;
  instance.origin.name = script.path;
  object.scripts.push_back(std::move(script));
  if (instance.library) instances.push_back(&instance);
  return instance;
}

void Scripts::detach(Object& object, size_t slot) {
  object.instances.erase(object.instances.begin() + slot);
  if (slot < object.scripts.size()) object.scripts.erase(object.scripts.begin() + slot);
  for (; slot < object.instances.size(); slot++) object.instances[slot]->slot--;
  relist();
}

void Scripts::relist() {
  instances.clear();
  for (const auto& object : engine_.scene.objects) {
    for (const auto& instance : object->instances)
      if (instance->library) instances.push_back(instance.get());
  }
}

void Scripts::switch_off(Instance& instance, const char* hook) {
  instance.error = instance.title() + " is switched off, because " + hook + " threw: " + thrown_text();
  if (ScriptComponent* const script = instance.component()) script->enabled = false;
  engine_.log(Level::kError, instance.error);
}

void Scripts::tick_slowly(Instance& instance, float dt) {
  const auto call = [&](Tick hook, const char* name) {
    if (!hook) return;
    hook_name_ = name;
    instance.call++;
    hook(instance.context, dt);
  };
  if (!std::exchange(instance.has_begun, true)) call(instance.library->begin, "Begin");
  call(instance.tick, kTickName);
  if (runs_spec) call(instance.library->spec, "Spec");
  if (runs_test_editor) call(instance.library->test_editor, "TestEditor");
}

void Scripts::tick(float dt) {
  const bool has_toggles = runs_spec || runs_test_editor;
  hook_name_ = kTickName;
  for (size_t index = 0, count = instances.size(); index < count; index++) {
    // Waiting for memory is most of what a small script costs.
    if (index + 2 * kLookAhead < count) {
      __builtin_prefetch(instances[index + 2 * kLookAhead]);
      __builtin_prefetch(instances[index + kLookAhead]->owner);
      __builtin_prefetch(instances[index + kLookAhead]->context.script);
    }
    Instance* const instance = instances[index];
    SceneObject& object = *instance->owner;
    ScriptComponent* const script = object.scripts.data() + instance->slot;
    if (!IsObjectEnabledInHierarchy(object) || script >= object.scripts.data() + object.scripts.size() ||
        !script->enabled)
      continue;
    engine_.running_script = instance;
    instance->context.object = &object;
    instance->context.script = script;
    try {
      if (instance->has_begun && instance->tick && !has_toggles) [[likely]] {
        instance->call++;
        instance->tick(instance->context, dt);
      } else {
        tick_slowly(*instance, dt);
        hook_name_ = kTickName;
      }
      if (instance->has_tasks) [[unlikely]] {
        hook_name_ = "an IEnum task";
        // One that is stopped leaves a null, and one that a task starts waits for the next frame.
        for (size_t at = 0, tasks = instance->tasks.size(); at < tasks; at++) {
          instance->call++;
          if (const Tick task = instance->tasks[at]) task(instance->context, dt);
        }
        std::erase(instance->tasks, nullptr);
        instance->has_tasks = !instance->tasks.empty();
        hook_name_ = kTickName;
      }
    } catch (...) {
      switch_off(*instance, std::exchange(hook_name_, kTickName));
    }
  }
  engine_.running_script = nullptr;
}

void Scripts::call_directly(uint32_t count, float dt) {
  const Engine::Turn turn(engine_);
  std::vector<std::pair<Tick, Instance*>> calls;
  for (Instance* const instance : instances)
    if (instance->has_begun && instance->tick) calls.emplace_back(instance->tick, instance);
  while (count-- > 0)
    for (const auto& [tick, instance] : calls) tick((engine_.running_script = instance)->context, dt);
  engine_.running_script = nullptr;
}

void Scripts::draw(Instance& instance, Draw hook, const char* name, SceneObject* object) {
  instance.context.object = object;
  instance.context.script = instance.component();
  instance.call++;
  const ImGuiMark mark;
  engine_.running_script = &instance;
  try {
    hook(instance.context);
  } catch (...) {
    switch_off(instance, name);
  }
  engine_.running_script = nullptr;
  if (mark.restore() && instance.error.empty())
    engine_.report(Level::kWarning,
                   instance.title() + ": " + name + " lacks an End or a Pop for one of ImGui's calls");
}

void Scripts::draw_inspector(Instance& instance) {
  if (instance.library && instance.library->inspector && instance.error.empty())
    draw(instance, instance.library->inspector, "its inspector", instance.owner);
}

void Scripts::draw_window(ScriptWindow& window) {
  if (!window.instance) {
    window.instance = make_instance(window.library);
    window.instance->loose_component.path = window.library->path;
  }
  window.is_open = true;
  if (window.instance->error.empty())
    draw(*window.instance, window.library->window, "RenderEditorWindow", engine_.selected());
}

void Scripts::close_window(ScriptWindow& window) {
  if (!std::exchange(window.is_open, false) || !window.instance) return;
  if (window.library->exit_window && window.instance->error.empty())
    draw(*window.instance, window.library->exit_window, "ExitRenderEditorWindow", engine_.selected());
  window.instance->error.clear();
}

}  // namespace modu_runtime
