// The context that the helpers work on, and the data of each script instance.
#pragma once

#include <array>
#include <cctype>
#include <cstdint>
#include <type_traits>

#include "../ScriptRuntime.h"

namespace ModuCPP {

using vec2 = glm::vec2;
using vec3 = glm::vec3;
using vec4 = glm::vec4;
using string = std::string;

// The context of the innermost MODU_SCRIPT, or else of the running hook. Null outside a hook.
ScriptContext* ctxPtr();
// Throws outside a hook.
ScriptContext& ctx();

class Scope {
 public:
  explicit Scope(ScriptContext& ctx);
  ~Scope();
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

 private:
  ScriptContext* outer_;
};

namespace detail {
struct ConfigTag;
struct StateTag;
template <class>
constexpr bool kNever = false;

inline ScriptContext& ContextOrIdle() {
  static ScriptContext idle;
  ScriptContext* const current = ctxPtr();
  return current ? *current : idle;
}
}  // namespace detail

template <class T>
T& Config() {
  return ctx().Storage<T, detail::ConfigTag>();
}

template <class T>
T& State() {
  return ctx().Storage<T, detail::StateTag>();
}

}  // namespace ModuCPP

#define MODU_obj [[maybe_unused]] ScriptContext& ctx

#define MODUCPP_JOIN_IMPL(a, b) a##b
#define MODUCPP_JOIN(a, b) MODUCPP_JOIN_IMPL(a, b)
#define MODU_SCRIPT(context)                                   \
  ::ModuCPP::Scope MODUCPP_JOIN(moduScope, __LINE__){context}; \
  [[maybe_unused]] SceneObject* obj = (context).object
