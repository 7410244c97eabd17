#include "modu/context.h"

#include <utility>

#include "modu/bind.h"

namespace ModuCPP {

namespace {

// Not thread_local, which MinGW emulates slowly: hooks run on one thread, and a scope ends within its hook.
ScriptContext* scoped = nullptr;

struct KeysOfArray {
  std::string prefix;
  size_t rows, columns;
  std::vector<std::string> keys;
};

}  // namespace

Scope::Scope(ScriptContext& ctx) : outer_(std::exchange(scoped, &ctx)) {}
Scope::~Scope() { scoped = outer_; }

ScriptContext* ctxPtr() { return scoped ? scoped : ScriptContext::Running(); }

ScriptContext& ctx() {
  if (ScriptContext* current = ctxPtr()) return *current;
  throw std::logic_error("a ModuCPP helper was called while no hook was running; call it from a hook");
}

const std::string* detail::ArrayKeys(ScriptContext& ctx, KeyPrefix prefix, size_t rows, size_t columns) {
  auto& arrays = ctx.Storage<std::vector<KeysOfArray>>();
  for (const KeysOfArray& array : arrays)
    if (array.rows == rows && array.columns == columns && array.prefix == prefix.text)
      return array.keys.data();
  std::vector<std::string> keys;
  for (size_t row = 0; row < rows; row++) {
    const std::string key = prefix.text + std::to_string(row);
    if (columns == 0) keys.push_back(key);
    for (size_t column = 0; column < columns; column++) keys.push_back(key + "_" + std::to_string(column));
  }
  arrays.push_back({prefix.text, rows, columns, std::move(keys)});
  return arrays.back().keys.data();
}

}  // namespace ModuCPP
