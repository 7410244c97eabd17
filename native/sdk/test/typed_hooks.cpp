// Hooks functions of many shapes with dusk/hook.hpp, calls them, and logs what came of it.
#include <dusk/hook.hpp>
#include <string>

DUSK_REQUIRE_API_VERSION

using dusk::arg, dusk::argRef;

struct Point {
  long long x, y, z;
};

struct Enemy {
  int health = 100;
  [[gnu::noipa]] void hurt(int amount) { health -= amount * 3; }
  [[gnu::noipa]] void heal(int amount) { health += amount * 5; }
  [[gnu::noipa]] Point above(const Point& from) const noexcept { return {from.x, from.y + health, from.z}; }
};

[[gnu::noipa]] double mix(int a, double b, char c, float d, long long e, double f) {
  return a + b + c + d + e + f;
}
[[gnu::noipa]] int answer() { return 42; }
[[gnu::noipa]] size_t consume(std::string text, std::unique_ptr<int> extra) { return text.size() + *extra; }
[[gnu::noipa]] int __stdcall scale(int value) { return value * 1000 + 7; }

using Scale = dusk::HookAt<struct ScaleTag, int __stdcall(int)>;
using Nowhere = dusk::HookAt<struct NowhereTag, void()>;

template <class... Values>
void say(const char* format, Values... values) {
  dusk::g_api->log_info(format, values...);
}

void try_methods() {
  Enemy enemy;
  dusk::hookAddPre<&Enemy::hurt>([](void* args) { return argRef<int>(args, 1) /= 2, 0; });
  dusk::hookAddPost<&Enemy::hurt>([](void* args) { say("method: %d", arg<Enemy*>(args, 0)->health); });
  enemy.hurt(20);

  dusk::hookSetReplace<&Enemy::heal>(
      [](void* args) { dusk::HookEntry<&Enemy::heal>::g_orig(arg<Enemy*>(args, 0), 1); });
  enemy.heal(1000);
  say("replaced: %d", enemy.health);

  Point from{1, 2, 3};
  dusk::hookAddPre<&Enemy::above>([](void* args) { return argRef<Point>(args, 1).x = 9, 0; });
  const Point to = enemy.above(from);
  say("reference: %d, result: %d %d %d", int(from.x), int(to.x), int(to.y), int(to.z));
}

void try_functions() {
  dusk::hookAddPre<&mix>([](void* args) { return argRef<double>(args, 5) = arg<float>(args, 3) * 100, 0; });
  say("mixed: %.2f", mix(1, 0.5, 2, 0.25f, 3, 0));

  dusk::hookAddPre<&answer>([](void*) { return 1; });
  dusk::hookAddPost<&answer>([](void*) { say("post-hook of a skipped call"); });
  say("skipped: %d, original: %d", answer(), dusk::HookEntry<&answer>::g_orig());

  dusk::hookAddPost<&consume>([](void* args) { say("by value: %s", argRef<std::string>(args, 0).c_str()); });
  say("moved: %d", int(consume("still here", std::make_unique<int>(5))));
}

void try_addresses() {
  const dusk::PreHook increment = [](void* args) { return ++argRef<int>(args, 0), 0; };
  const bool hooked = dusk::hookAddPre<Scale>(reinterpret_cast<void*>(scale), increment);
  say("address: %d %d", hooked, scale(1));
  say("second address: %d", dusk::hookAddPre<Scale>(reinterpret_cast<void*>(answer), increment));
  say("null address: %d", dusk::hookAddPre<Nowhere>(nullptr, increment));
}

void mod_init(DuskModAPI* api) {
  dusk::init(api);
  try_methods();
  try_functions();
  try_addresses();
}

void mod_tick(DuskModAPI*) {}
