#include "bindings.hpp"

#include <climits>

#include "../files/fields.hpp"
#include "../files/text.hpp"

namespace modu_runtime {

namespace {

using Home = Binding::Home;
using Stored = ScriptSetting::Kind;

Datum read_variable(const Binding& binding) {
  Datum datum;
  const void* const at = binding.address;
  switch (binding.type) {
    case BoundType::kBool:
      datum.numbers.x = *static_cast<const bool*>(at);
      break;
    case BoundType::kInt:
      datum.numbers.x = *static_cast<const int*>(at);
      break;
    case BoundType::kFloat:
      datum.numbers.x = *static_cast<const float*>(at);
      break;
    case BoundType::kVec3:
      datum.numbers = *static_cast<const glm::vec3*>(at);
      break;
    case BoundType::kString:
      datum.text = *static_cast<const std::string*>(at);
      break;
    case BoundType::kBuffer:
      datum.text.assign(static_cast<const char*>(at), strnlen(static_cast<const char*>(at), binding.size));
  }
  return datum;
}

void write_variable(const Binding& binding, const Datum& datum) {
  void* const at = binding.address;
  switch (binding.type) {
    case BoundType::kBool:
      *static_cast<bool*>(at) = datum.numbers.x != 0;
      break;
    case BoundType::kInt:
      *static_cast<int*>(at) = static_cast<int>(datum.numbers.x);
      break;
    case BoundType::kFloat:
      *static_cast<float*>(at) = static_cast<float>(datum.numbers.x);
      break;
    case BoundType::kVec3:
      *static_cast<glm::vec3*>(at) = datum.numbers;
      break;
    case BoundType::kString:
      *static_cast<std::string*>(at) = datum.text;
      break;
    case BoundType::kBuffer:
      static_cast<char*>(at)[datum.text.copy(static_cast<char*>(at), binding.size - 1)] = '\0';
  }
}

const char* name_of(BoundType type) {
  constexpr const char* kNames[] = {"true or false", "a whole number", "a number",
                                    "three numbers", "text",           "text"};
  return kNames[static_cast<int>(type)];
}

uintptr_t number_of(const void* address) { return reinterpret_cast<uintptr_t>(address); }

}  // namespace

std::optional<Datum> parse_setting(const ScriptSetting& setting, BoundType type) {
  Datum datum;
  if (type == BoundType::kString || type == BoundType::kBuffer) {
    const bool is_text = setting.kind == Stored::Text || setting.kind == Stored::List ||
                         value_of(setting).is(Value::Kind::kText);
    datum.text = setting.value;
    return is_text ? std::optional(datum) : std::nullopt;
  }
  if (type == BoundType::kBool) {
    const std::string word = lowered(trimmed(setting.value));
    datum.numbers.x = word == "1" || word == "true";
    return datum.numbers.x || word == "0" || word == "false" ? std::optional(datum) : std::nullopt;
  }
  if (setting.kind == Stored::Bool && (setting.value == "0" || setting.value == "1")) return std::nullopt;
  const std::vector<std::string> parts = split(setting.value, ',');
  if (parts.size() != (type == BoundType::kVec3 ? 3 : 1)) return std::nullopt;
  for (size_t at = 0; at < parts.size(); at++) {
    const std::optional<double> number = parse_number(parts[at]);
    if (!number || std::isnan(*number)) return std::nullopt;
    if (type == BoundType::kInt && (*number != std::trunc(*number) || *number < INT_MIN || *number > INT_MAX))
      return std::nullopt;
    datum.numbers[static_cast<int>(at)] = *number;
  }
  return datum;
}

ScriptSetting setting_for(const std::string& key, const Datum& datum, BoundType type) {
  const auto part = [&](int at) { return Value::of(static_cast<float>(datum.numbers[at])); };
  switch (type) {
    case BoundType::kBool:
      return setting_from(key, Value::of(datum.numbers.x != 0));
    case BoundType::kInt:
      return setting_from(key, Value::of(datum.numbers.x));
    case BoundType::kFloat:
      return setting_from(key, part(0));
    case BoundType::kVec3:
      return setting_from(key, Value::array({part(0), part(1), part(2)}));
    default:
      return {key, datum.text};
  }
}

ScriptSetting* find_setting(ScriptComponent* script, std::string_view key) {
  if (!script) return nullptr;
  for (ScriptSetting& setting : script->settings)
    if (setting.key == key) return &setting;
  return nullptr;
}

Bindings::~Bindings() {
  for (Binding& binding : all_) release(binding);
}

std::optional<Datum> Bindings::parse(const ScriptSetting& setting, BoundType type) const {
  std::optional<Datum> datum = parse_setting(setting, type);
  if (!datum) report_misfit(setting, name_of(type));
  return datum;
}

void Bindings::report_misfit(const ScriptSetting& setting, const std::string& wanted) const {
  core_.report(Level::kWarning, script_.title() + ": the saved " + in_quotes(setting.key) + " is " +
                                    inline_toml(value_of(setting)) + ", but the script now takes " + wanted +
                                    ". It uses its default, and the saved value is kept until you edit it");
}

Binding& Bindings::find(std::string_view key) {
  for (size_t left = all_.size(); left > 0; left--) {
    if (expected_ >= all_.size()) expected_ = 0;
    if (Binding& binding = all_[expected_++]; binding.key == key) return binding;
  }
  all_.emplace_back().key = key;
  return all_.back();
}

Home Bindings::home_of(const void* address) const {
  const uintptr_t at = number_of(address);
  for (const ScriptState::Stored& stored : script_.storage)
    if (at - number_of(stored.value) < stored.type->size) return Home::kStorage;
  const bool is_local = at > number_of(__builtin_frame_address(0)) && at < number_of(core_.stack_top);
  return is_local ? Home::kStack : Home::kElsewhere;
}

void Bindings::release(Binding& binding) {
  const auto variable = shared_.find(binding.address);
  if (variable != shared_.end() && variable->second.user == &binding) variable->second.user = nullptr;
}

void Bindings::move(Binding& binding, BoundType type, void* address, size_t size) {
  release(binding);
  binding.type = type;
  binding.address = address;
  binding.size = size;
  binding.home = home_of(address);
  binding.put_aside.reset();
  binding.saved = read_variable(binding);
  binding.seen.reset();
  binding.index = SIZE_MAX;
}

// Every object with the script binds the same static variable, and each is to find its own value there.
void Bindings::take_turn(Binding& binding) {
  const auto [place, is_new] = shared_.try_emplace(binding.address);
  SharedVariable& variable = place->second;
  if (variable.user == &binding) return;
  // The heap gives one address to one variable after another.
  const bool is_same =
      variable.user && variable.user->key == binding.key && variable.user->type == binding.type;
  if (is_same) {
    variable.user->put_aside = read_variable(binding);
    if (!binding.put_aside) binding.saved = variable.initial;
    write_variable(binding, binding.put_aside.value_or(variable.initial));
  } else if (binding.put_aside) {
    write_variable(binding, *binding.put_aside);
  } else if (is_new || variable.user) {
    variable.initial = binding.saved;
  }
  variable.user = &binding;
}

void Bindings::load_if_changed(Binding& binding) {
  ScriptComponent* const script = script_.component();
  if (!script) return;
  const std::vector<ScriptSetting>& settings = script->settings;
  if (!binding.seen && binding.index == settings.size()) return;
  if (binding.index >= settings.size() || settings[binding.index].key != binding.key) {
    const ScriptSetting* const found = find_setting(script, binding.key);
    binding.index = found ? found - settings.data() : settings.size();
    if (!found) return binding.seen.reset();
  }
  const ScriptSetting& setting = settings[binding.index];
  if (binding.seen == setting.value) return;
  binding.seen = setting.value;
  if (const std::optional<Datum> datum = parse(setting, binding.type)) {
    write_variable(binding, *datum);
    // As the variable holds it, rounded or cut short, so that saving does not take that for an edit.
    binding.saved = read_variable(binding);
  }
}

void Bindings::bind(std::string_view key, BoundType type, void* address, size_t size) {
  Binding& binding = find(key);
  if (binding.address != address || binding.type != type || binding.size != size)
    move(binding, type, address, size);
  else if (binding.home == Home::kStack && binding.call != script_.call)
    write_variable(binding, binding.saved);
  if (binding.home == Home::kElsewhere) take_turn(binding);
  binding.call = script_.call;
  load_if_changed(binding);
}

void Bindings::save() {
  for (Binding& binding : all_) {
    const bool is_alive = binding.home == Home::kStorage ||
                          (binding.call == script_.call && home_of(binding.address) == binding.home);
    if (!is_alive) continue;
    Datum now = read_variable(binding);
    if (now == binding.saved) continue;
    const ScriptSetting setting = setting_for(binding.key, now, binding.type);
    binding.saved = std::move(now);
    binding.seen = setting.value;
    store(setting);
  }
}

void Bindings::store(const ScriptSetting& setting) {
  ScriptComponent* const script = script_.component();
  if (!script) return;
  if (ScriptSetting* const old = find_setting(script, setting.key)) {
    const bool stays_list = old->kind == Stored::List && setting.kind == Stored::Text;
    if (old->value == setting.value && (old->kind == setting.kind || setting.kind == Stored::Text)) return;
    old->value = setting.value;
    if (!stays_list) old->kind = setting.kind;
  } else {
    script->settings.push_back(setting);
  }
  core_.note_changed_setting();
  for (Binding& binding : all_)
    if (binding.home == Home::kStorage && binding.key == setting.key) load_if_changed(binding);
}

}  // namespace modu_runtime
