// What the manager shows, as src/protocol/catalog.ts describes it, and what the player changes.
#pragma once

#include "generated/protocol.hpp"

namespace jackin {

using protocol::Collision;
using protocol::ListedMod;
using protocol::Predecessor;
using protocol::ReadmeBlock;
using protocol::ReadmeSpan;
using protocol::Setting;
using Choices = std::vector<protocol::Choice>;

struct Catalog : protocol::Catalog {
  // Encoded, as the host sent them. The fingerprint holds for these alone.
  std::string first_choices = protocol::encode(choices());

  // For the host: the mods in their order, each with what the player chose for it.
  Choices choices() const;
  // Every character that may need a glyph.
  std::string all_text() const;
  // The number of mods where none has that name.
  size_t index_of(const std::string& name) const;
  // Moves a mod to just after a later one, along with those between that must follow it. Where that cannot
  // be, returns the reason.
  std::string move_after(size_t mover, size_t target);
};

bool has_failed(const ListedMod& mod);
// With a mod that is ticked too, and not combined with it.
bool collides(const Catalog& catalog, const ListedMod& mod);

}  // namespace jackin
