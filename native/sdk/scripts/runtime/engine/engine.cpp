#include "engine.hpp"

#include <utility>

namespace {

Engine* running_engine = nullptr;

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

void Engine::begin_frame(float dt) {
  time += dt;
  stage.advance(dt);
  input.before = input.now;
  game->input(&input.now);
  const uint32_t load_count = game->load_count();
  just_loaded = std::exchange(load_count_, load_count) != load_count && game->loaded() != JACKIN_NO_GAME;
}
