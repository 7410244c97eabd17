// The mod that a test has open, and how the C API's calls reach it.
#pragma once

#include "../files/text.hpp"
#include "stand_in.hpp"
#include "windowless.hpp"

namespace modu_runtime {

// The mod goes before the stand-in, which unloads the scripts.
struct Session {
  Session(const char* mod_dir, const char* library_dir, const char* config_stem, bool developer_mode)
      : stand_in(mod_dir, config_stem, developer_mode), mod(&stand_in.api, library_dir) {}

  Windowless& overlay() { return windowless ? *windowless : windowless.emplace(mod); }

  StandIn stand_in;
  ScriptMod mod;
  std::optional<Windowless> windowless;
};

// Not destroyed at exit, when its scripts may be gone already.
inline Session* session = nullptr;
inline std::string last_error, last_text;

template <class Action>
int attempt(Action action) {
  try {
    if (!session) throw Mistake("no mod is open");
    action(*session);
    return 0;
  } catch (const std::exception& error) {
    last_error = valid_utf8(error.what());
    return -1;
  }
}

template <class Action>
const char* answer(Action action) {
  return attempt([&](Session& open) { last_text = action(open); }) == 0 ? last_text.c_str() : nullptr;
}

inline std::string given(const char* text) { return text ? text : ""; }

// Both throw Mistake.
Object& object_named(Session& open, const char* name);
Instance& script_named(Session& open, const char* object_name, const char* name);

}  // namespace modu_runtime
