#include "injector/ui/catalog.hpp"

#include <cstdlib>

namespace jackin {

namespace {

Setting read_setting(const Value& setting) {
  const auto text = [&](const char* name) { return setting.field(name).text(); };
  return {text("name"),
          text("description"),
          text("type"),
          text("value"),
          setting.field("choices").texts(),
          std::atof(text("min").c_str()),
          std::atof(text("max").c_str())};
}

ListedMod read_mod(const Value& mod) {
  const auto text = [&](const char* name) { return mod.field(name).text(); };
  const auto flag = [&](const char* name) { return mod.field(name).integer() != 0; };
  std::vector<Setting> settings;
  for (const Value& setting : mod.field("settings").list()) settings.push_back(read_setting(setting));
  return {text("name"),          text("title"),     text("version"),
          text("authors"),       text("link"),      text("readme"),
          text("problem"),       text("lastError"), mod.field("conflicts").texts(),
          std::move(settings),   flag("enabled"),   flag("isNew"),
          flag("runsNativeCode")};
}

}  // namespace

Catalog::Catalog(const Value& described)
    : game(described.field("game").text()),
      mods_folder(described.field("modsFolder").wide()),
      notices(described.field("notices").texts()) {
  for (const Value& mod : described.field("mods").list()) mods.push_back(read_mod(mod));
}

Value Catalog::choices() const {
  Value::List choices;
  for (const ListedMod& mod : mods) {
    Value::List changed;
    for (const Setting& setting : mod.settings) {
      if (setting.is_edited) changed.push_back(Value::List{setting.name, setting.value});
    }
    choices.push_back(Value::List{mod.name, mod.enabled, std::move(changed)});
  }
  return choices;
}

std::string Catalog::all_text() const {
  std::string text;
  for (const std::string& notice : notices) text += notice;
  for (const ListedMod& mod : mods) {
    text += mod.name + mod.title + mod.version + mod.authors + mod.readme + mod.problem + mod.last_error;
    for (const std::string& conflict : mod.conflicts) text += conflict;
    for (const Setting& setting : mod.settings) {
      text += setting.name + setting.description + setting.value;
      for (const std::string& choice : setting.choices) text += choice;
    }
  }
  return text;
}

}  // namespace jackin
