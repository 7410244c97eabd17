#include "modu/fields.h"

#include "runtime/engine/engine.hpp"
#include "runtime/files/fields.hpp"
#include "runtime/files/text.hpp"

namespace ModuCPP::detail {

namespace {

using modu_runtime::find_setting;
using modu_runtime::in_quotes;
using modu_runtime::inline_toml;
using modu_runtime::value_of;

// Text fits any type that can read it, since SetSetting stores nothing else.
bool kind_fits(const ScriptSetting& setting, const Codec& codec) {
  if (setting.kind == codec.kind || setting.kind == Kind::Text) return true;
  if (setting.kind == Kind::Number) return codec.kind == Kind::Bool || codec.enumerators;
  return setting.kind == Kind::List && setting.value.empty() && codec.kind == Kind::Numbers;
}

std::string what_fits(const Codec& codec, const ScriptSetting& initial) {
  if (codec.enumerators && !codec.enumerators().empty()) {
    std::vector<std::string> names;
    for (const Enumerator& one : codec.enumerators()) names.push_back(one.name);
    return "one of " + modu_runtime::listed(names);
  }
  constexpr const char* kKinds[] = {"text", "true or false", "a number", "a list of numbers",
                                    "a list of texts"};
  const bool has_example = !initial.value.empty() && codec.kind != Kind::Bool;
  return kKinds[static_cast<int>(codec.kind)] +
         (has_example ? " such as " + inline_toml(value_of(initial)) : "");
}

}  // namespace

ScriptSetting Fields::Field::Value() const {
  Items items;
  codec.write(value, items);
  if (codec.kind == Kind::List || items.empty()) return {initial.key, Join(items, ';'), Kind::List};
  return {initial.key, codec.kind == Kind::Numbers ? Join(items, ',') : items[0], codec.kind};
}

bool Fields::Field::Take(const ScriptSetting& setting) const {
  const bool is_list = codec.kind == Kind::List || codec.kind == Kind::Numbers;
  Reader reader{is_list ? Split(setting.value, codec.kind == Kind::List ? ';' : ',') : Items{setting.value}};
  return kind_fits(setting, codec) && codec.read(value, reader) && reader.IsAtEnd();
}

void Fields::Add(const char* key, void* value, Codec codec) {
  // Two widgets may show one member of a config.
  for (const Field& field : fields_)
    if (field.value == value && field.initial.key == key) return;
  Field& field = fields_.emplace_back(Field{value, codec, {key, ""}, "", std::nullopt});
  field.initial = field.Value();
  field.clean = field.initial.value;
}

void Fields::Load(ScriptContext& ctx) {
  if (!IsAttached()) {
    version_ = &ctx.engine->settings_version;
    ctx.instance->fields = this;
    WarnOfTypos(ctx);
  }
  seen_version_ = *version_;
  for (Field& field : fields_) {
    const ScriptSetting* const setting = find_setting(ctx.instance->component(), field.initial.key);
    const auto& seen = field.seen;
    if (setting ? seen && seen->value == setting->value && seen->kind == setting->kind : !seen) continue;
    field.seen = setting ? std::optional(*setting) : std::nullopt;
    if (!setting || !field.Take(*setting)) {
      field.Take(field.initial);
      if (setting) ctx.instance->bindings.report_misfit(*setting, what_fits(field.codec, field.initial));
    }
    field.clean = field.Value().value;
  }
}

// A script may keep other settings, so only a near miss of a field that has none is taken for a mistake.
void Fields::WarnOfTypos(ScriptContext& ctx) const {
  ScriptComponent* const script = ctx.instance->component();
  if (!script) return;
  std::vector<std::string> unset;
  for (const Field& field : fields_)
    if (!find_setting(script, field.initial.key)) unset.push_back(field.initial.key);
  for (const ScriptSetting& setting : script->settings) {
    const std::string& key = setting.key;
    const auto has_key = [&](const Field& field) { return field.initial.key == key; };
    const bool is_of_array = !key.empty() && std::isdigit(static_cast<unsigned char>(key.back()));
    if (is_of_array || std::any_of(fields_.begin(), fields_.end(), has_key)) continue;
    const std::string hint = modu_runtime::hint(key, unset, "");
    if (hint.ends_with('?'))
      ctx.engine->report(modu_runtime::Level::kWarning,
                         ctx.instance->title() + ": the script has no public field " + in_quotes(key) + hint);
  }
}

void Fields::Store(ScriptContext& ctx, Field& field, const std::string& before) {
  const ScriptSetting now = field.Value();
  if (now.value == before) return;
  field.clean = now.value;
  ctx.instance->bindings.store(now);
  if (ScriptSetting* const stored = find_setting(ctx.instance->component(), now.key))
    field.seen = *stored = now;
}

void Fields::Save(ScriptContext& ctx) {
  for (Field& field : fields_) Store(ctx, field, field.clean);
}

void Fields::Save(ScriptContext& ctx, const std::vector<ScriptSetting>& before) {
  for (size_t index = 0; index < fields_.size(); index++) Store(ctx, fields_[index], before[index].value);
}

std::vector<ScriptSetting> Fields::Values() const {
  std::vector<ScriptSetting> values;
  for (const Field& field : fields_) values.push_back(field.Value());
  return values;
}

std::vector<ScriptSetting> Fields::Defaults() const {
  std::vector<ScriptSetting> values;
  for (const Field& field : fields_) values.push_back(field.initial);
  return values;
}

}  // namespace ModuCPP::detail
