// What a transpiled class runs on: each instance's own struct, with its public fields tied to its settings.
#pragma once

#include <optional>

#include "codec.h"

namespace ModuCPP::detail {

class Fields {
 public:
  template <class T>
  void Add(const char* key, T& value) {
    static_assert(!std::is_const_v<T>,
                  "a public field is edited, so it cannot be const; make this one private");
    Add(key, const_cast<std::remove_const_t<T>*>(&value), CodecOf<std::remove_const_t<T>>());
  }

  bool IsAttached() const { return version_; }
  // All that a tick costs, unless a setting of the mod has changed.
  bool IsCurrent() const { return version_ && *version_ == seen_version_; }
  // Loads the fields whose settings have changed, and so undoes no edit.
  void Load(ScriptContext& ctx);

  // Stores the fields that differ from when they were loaded, or from `before`.
  void Save(ScriptContext& ctx);
  void Save(ScriptContext& ctx, const std::vector<ScriptSetting>& before);
  std::vector<ScriptSetting> Values() const;
  std::vector<ScriptSetting> Defaults() const;

 private:
  struct Field {
    ScriptSetting Value() const;
    bool Take(const ScriptSetting& setting) const;

    void* value;
    Codec codec;
    ScriptSetting initial;
    // The value as it was last loaded or stored, and the setting as it was then.
    std::string clean;
    std::optional<ScriptSetting> seen;
  };

  void Add(const char* key, void* value, Codec codec);
  void Store(ScriptContext& ctx, Field& field, const std::string& before);
  void WarnOfTypos(ScriptContext& ctx) const;

  const uint32_t* version_ = nullptr;
  uint32_t seen_version_ = 0;
  std::vector<Field> fields_;
};

template <class T>
struct Bound {
  Fields fields;
  T script;
};

template <class T>
Bound<T>& Bind(ScriptContext& ctx) {
  Bound<T>& bound = ctx.Storage<Bound<T>>();
  if (!bound.fields.IsCurrent()) {
    if (!bound.fields.IsAttached()) bound.script.moduListFields(bound.fields);
    bound.fields.Load(ctx);
  }
  return bound;
}

template <class T>
T& Script(ScriptContext& ctx) {
  return Bind<T>(ctx).script;
}

// Whatever an inspector or a window changes in a public field is an edit, and is saved.
template <class T, class Draw>
void Edit(ScriptContext& ctx, Draw draw) {
  Bound<T>& bound = Bind<T>(ctx);
  const std::vector<ScriptSetting> before = bound.fields.Values();
  draw(bound.script);
  bound.fields.Save(ctx, before);
}

// A method as an IEnum task. It may take what a hook may.
template <class T, auto kMethod>
void RunTask(ScriptContext& ctx, float dt) {
  using Method = decltype(kMethod);
  if constexpr (!std::is_member_pointer_v<Method>)
    kMethod(ctx, dt);
  else if constexpr (std::is_invocable_v<Method, T&, ScriptContext&, float>)
    (Script<T>(ctx).*kMethod)(ctx, dt);
  else if constexpr (std::is_invocable_v<Method, T&, ScriptContext&>)
    (Script<T>(ctx).*kMethod)(ctx);
  else if constexpr (std::is_invocable_v<Method, T&, float>)
    (Script<T>(ctx).*kMethod)(dt);
  else
    (Script<T>(ctx).*kMethod)();
}

}  // namespace ModuCPP::detail
