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
  bool is_edited;
};

// A README is blocks of spans, as src/player/manager/markdown.ts makes them.
struct ReadmeSpan {
  std::string text, link;
  bool is_strong, is_emphasised, is_struck, is_code;
};

struct ReadmeBlock {
  // "title", "heading", "text", "code" or "rule".
  std::string kind;
  // A list item's bullet or number.
  std::string marker;
  int depth;
  bool is_quoted;
  std::vector<ReadmeSpan> spans;
};

struct Collision {
  std::string other, places, remedy;
  // The one of the two whose files could be combined with the other's, or empty.
  std::string combinable;
};

struct Predecessor {
  std::string name, reason;
};

struct ListedMod {
  // Stays with the mod when it is moved.
  int id;
  std::string name, title, version, authors, link;
  // Why it cannot load, and why it failed in the last run.
  std::string problem, last_error;
  std::string warnings, changes;
  std::vector<ReadmeBlock> readme;
  std::vector<Collision> collisions;
  std::vector<Predecessor> follows;
  std::vector<Setting> settings;
  bool enabled, is_new, is_copy, runs_native_code, combines, combined_at_first, is_moved;
};

struct Catalog {
  explicit Catalog(const Value& described);

  // For the host: the mods in their order, each with what the player chose for it.
  Value choices() const;
  // Every character that may need a glyph.
  std::string all_text() const;
  // The number of mods where none has that name.
  size_t index_of(const std::string& name) const;
  // Moves a mod to just after a later one, along with those between that must follow it. Where that cannot
  // be, returns the reason.
  std::string move_after(size_t mover, size_t target);

  std::string game;
  std::wstring mods_folder;
  // Why the config cannot be read. There are no mods to show then.
  std::string broken_config;
  // The mod to show first, and what came of the player's last request.
  std::string focus, outcome;
  std::vector<std::string> notices;
  // About things in the mods folder that have no row.
  std::vector<std::string> warnings;
  bool has_new_warnings;
  // In load order.
  std::vector<ListedMod> mods;
};

}  // namespace jackin
