// What the manager shows, as the host describes it in src/player/manager/catalog.ts, and what the player
// changes.
#pragma once

#include "injector/host/value.hpp"

namespace jackin {

struct Setting {
  std::string name, description;
  // "boolean", "integer", "float" or "text". Values travel as text whatever their type.
  std::string type, value;
  std::vector<std::string> choices;
  double min, max;
  bool is_edited = false;
};

struct ListedMod {
  std::string name, title, version, authors, link, readme;
  // Why it cannot load, and why it failed in the last run.
  std::string problem, last_error;
  std::vector<std::string> conflicts;
  std::vector<Setting> settings;
  bool enabled, is_new, runs_native_code;
};

struct Catalog {
  explicit Catalog(const Value& described);

  // For the host: each mod's name and tick, and the settings that were changed.
  Value choices() const;
  // Every character that may need a glyph.
  std::string all_text() const;

  std::string game;
  std::wstring mods_folder;
  std::vector<std::string> notices;
  std::vector<ListedMod> mods;
};

}  // namespace jackin
