#include "engine.hpp"

#include <utility>

#include "../files/text.hpp"

using namespace modu_runtime;

namespace {

constexpr char kScriptList[] = "scripts.txt";
constexpr float kSecondsBetweenLooks = 0.25f, kSecondsBetweenSaves = 1;
constexpr size_t kMostReports = 500;

Engine* running_engine = nullptr;

template <class Table>
const Table* service(DuskModAPI* api, const char* name) {
  const void* const table = api->service_get(name);
  if (!table) throw Mistake("this mod's scripts need a later jackin; update jackin");
  return static_cast<const Table*>(table);
}

}  // namespace

Engine::Turn::Turn(Engine& engine, ImGuiContext* context)
    : engine_before_(std::exchange(running_engine, &engine)),
      context_before_(std::exchange(GImGui, context ? context : engine.stage.context())) {
  engine.stack_top = this;
}

Engine::Turn::~Turn() {
  running_engine = engine_before_;
  GImGui = context_before_;
}

Engine* Engine::running() { return running_engine; }

Engine::Engine(DuskModAPI* table, const std::string& libraries)
    : api(table),
      game(service<JackinGame>(table, JACKIN_GAME_SERVICE)),
      mod(service<JackinMod>(table, JACKIN_MOD_SERVICE)),
      folder(table->mod_dir),
      library_folder(locate(folder, libraries)),
      hud(*this, service<JackinHud>(table, JACKIN_HUD_SERVICE)) {}

Engine::~Engine() {
  const Turn turn(*this);
  for (Library& library : scripts.libraries) scripts.close_window(library);
  store.save();
  // A script's storage is destroyed by its own code, which may still call the runtime.
  scripts.instances.clear();
  for (const auto& object : scene.objects) object->instances.clear();
  for (Library& library : scripts.libraries) library.window_instance.reset();
}

void Engine::start() {
  const Turn turn(*this);
  list_path_ = locate(library_folder, kScriptList);
  list_stamp_ = stamp_of(list_path_);
  const std::optional<std::string> list = read_file(list_path_);
  if (!list) report(Level::kError, list_path_ + " is missing; run jackin build, or install the mod again");
  scripts.load(TextFile::decode(list.value_or("")).text);
  store.load();
  game->input(&input.now);
}

void Engine::log(Level level, const std::string& text) const {
  (level == Level::kInfo      ? api->log_info
   : level == Level::kWarning ? api->log_warn
                              : api->log_error)("%s", text.c_str());
}

void Engine::report(Level level, const std::string& text) {
  if (reported_.size() < kMostReports && reported_.insert(text).second) log(level, text);
}

void Engine::update_objects(float dt) {
  scene.inherit_enabled();
  bool has_moved_one = false;
  for (Scene::Node& node : scene.in_order) {
    Object* const object = node.object;
    object->settle();
    has_moved_one |= object->parentId != node.parent_id;
    if (object->hasAudioSource) node.has_had_audio = true;
    if (node.has_had_audio) audio.update(*object);
    if (!IsObjectEnabledInHierarchy(*object)) continue;
    if (object->hasUI || object->hasRigidbody2D || object->hasAnimation) advance(*object, dt, scene.is_y_up);
    if (object->hasUI || node.has_children) hud.place(*object);
  }
  if (has_moved_one) scene.arrange();
}

void Engine::keep_house(float dt) {
  if (!may_have_edits) {
    until_save_ = kSecondsBetweenSaves;
  } else if ((until_save_ -= dt) <= 0) {
    until_save_ = kSecondsBetweenSaves;
    store.save();
  }
  if ((until_look_ -= dt) > 0 || is_reloading_) return;
  until_look_ = kSecondsBetweenLooks;
  const uint64_t stamp = stamp_of(list_path_);
  // While the list is gone, there is nothing better to load.
  if (stamp == 0 || (stamp == list_stamp_ && !store.has_changed_on_disk())) return;
  is_reloading_ = true;
  store.save();
  mod->reload();
}

void Engine::frame(float dt) {
  const Turn turn(*this);
  time += dt;
  stage.advance(dt);
  input.before = input.now;
  game->input(&input.now);
  const uint32_t load_count = game->load_count();
  just_loaded = std::exchange(load_count_, load_count) != load_count && game->loaded() != JACKIN_NO_GAME;
  hud.read_pointer();
  scene.inherit_enabled();
  scripts.tick(dt);
  if (stage.clear())
    report(Level::kWarning,
           "a script draws with ImGui outside its inspector and its window, where nothing shows; use the "
           "scene's objects");
  update_objects(dt);
  hud.show();
  keep_house(dt);
  if (frames_of_editing > 0) frames_of_editing--;
}

void Engine::draw(ImGuiContext* context) {
  const Turn turn(*this, context);
  frames_of_editing = 2;
  editor.draw();
}
