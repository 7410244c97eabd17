#include "modu/context.h"

#include <utility>

#include "modu/bind.h"
#include "runtime/engine/engine.hpp"

namespace ModuCPP {

namespace {

// Not thread_local, which MinGW emulates slowly: hooks run on one thread, and a scope ends within its hook.
ScriptContext* scoped = nullptr;

struct KeysOfArray {
  std::string prefix;
  size_t rows, columns;
  std::vector<std::string> keys;
  // Where the array is, if it lies in the instance's storage and so stays bound.
  const void* lasting = nullptr;
  uint32_t settings_version = 0;
};

KeysOfArray& keys_of(ScriptContext& ctx, const char* prefix, size_t rows, size_t columns) {
  auto& arrays = ctx.Storage<std::vector<KeysOfArray>>();
  for (KeysOfArray& array : arrays)
    if (array.rows == rows && array.columns == columns && array.prefix == prefix) return array;
  std::vector<std::string> keys;
  for (size_t row = 0; row < rows; row++) {
    const std::string key = prefix + std::to_string(row);
    if (columns == 0) keys.push_back(key);
    for (size_t column = 0; column < columns; column++) keys.push_back(key + "_" + std::to_string(column));
  }
  return arrays.emplace_back(KeysOfArray{prefix, rows, columns, std::move(keys)});
}

}  // namespace

Scope::Scope(ScriptContext& ctx) : outer_(std::exchange(scoped, &ctx)) {}
Scope::~Scope() { scoped = outer_; }

ScriptContext* ctxPtr() { return scoped ? scoped : ScriptContext::Running(); }

ScriptContext& ctx() {
  if (ScriptContext* current = ctxPtr()) return *current;
  throw std::logic_error("a ModuCPP helper was called while no hook was running; call it from a hook");
}

const std::string* detail::KeysToBind(ScriptContext& ctx, KeyPrefix prefix, const void* array, size_t rows,
                                      size_t columns) {
  KeysOfArray& known = keys_of(ctx, prefix.text, rows, columns);
  if (known.lasting == array && known.settings_version == ctx.engine->settings_version) return nullptr;
  known.lasting =
      ctx.instance->bindings.home_of(array) == modu_runtime::Binding::Home::kStorage ? array : nullptr;
  known.settings_version = ctx.engine->settings_version;
  return known.keys.data();
}

}  // namespace ModuCPP
