#include "edits.hpp"

#include <map>

#include "text.hpp"

namespace modu_runtime {

namespace {

constexpr int kEditsFormat = 1;

using Warn = std::function<void(const std::string&)>;

// Objects are known by their names, and scripts by their paths.
struct Listing {
  const char *list, *identity;
};
constexpr Listing kObjects{"object", "name"}, kScripts{"script", "path"};

Value& entry_for(Value& parent, const Listing& listing, Origin& origin) {
  std::vector<Value>& entries = parent.ensure(listing.list, Value::Kind::kArray).items;
  if (origin.edit < 0) {
    origin.edit = static_cast<int>(entries.size());
    Value& entry = entries.emplace_back();
    entry.set(listing.identity, Value::of(origin.name));
    if (origin.nth > 1) entry.set("nth", Value::of(origin.nth));
    if (origin.nth == 0) entry.set("added", Value::of(true));
  }
  return entries.at(origin.edit);
}

void merge(Value& into, const Value& edit, const Listing& listing) {
  for (const Value& item : edit.items) {
    if (item.key == listing.identity || item.key == "nth" || item.key == "added" || item.key == "script")
      continue;
    if (item.key == "renamed") {
      into.set("name", item);
    } else if (item.is(Value::Kind::kTable)) {
      Value& table = into.ensure(item.key, Value::Kind::kTable);
      for (const Value& inner : item.items) table.set(inner.key, inner);
    } else {
      into.set(item.key, item);
    }
  }
}

void apply_list(Value& parent, const Value* parent_edit, const Listing& listing, const Warn& warn) {
  const Value* const edits = parent_edit ? parent_edit->find(listing.list) : nullptr;
  const Value* const given = parent.find(listing.list);
  if (given ? !given->is_array_of(Value::Kind::kTable) : !edits) return;
  std::vector<Value>& entries = parent.ensure(listing.list, Value::Kind::kArray).items;
  std::map<std::string, std::vector<size_t>> by_name;
  for (size_t at = 0; at < entries.size(); at++) {
    const std::string name = entries[at].text_of(listing.identity);
    by_name[name].push_back(at);
    entries[at].origin = {name, static_cast<int>(by_name[name].size())};
  }
  for (size_t at = 0; edits && at < edits->items.size(); at++) {
    const Value& edit = edits->items[at];
    const std::string name = edit.text_of(listing.identity);
    const double nth = edit.find("nth") ? edit.find("nth")->number : 1;
    Value* entry = nullptr;
    if (edit.flag("added")) {
      entry = &entries.emplace_back();
      entry->set(listing.identity, Value::of(name)).place = entry->place = edit.place;
      entry->origin.name = name;
    } else if (nth >= 1 && nth <= by_name[name].size()) {
      entry = &entries[by_name[name][static_cast<size_t>(nth) - 1]];
    } else {
      if (!edit.flag("removed"))
        warn(edit.place + ": the mod no longer has the " + listing.list + " " + in_quotes(name) +
             "; its saved settings are kept");
      continue;
    }
    entry->origin.edit = static_cast<int>(at);
    merge(*entry, edit, listing);
  }
  std::erase_if(entries, [](const Value& entry) { return entry.flag("removed"); });
  for (Value& entry : entries) {
    const int edit = entry.origin.edit;
    if (&listing == &kObjects) apply_list(entry, edit < 0 ? nullptr : &edits->items[edit], kScripts, warn);
  }
  if (entries.empty() && (!given || parent.find(listing.list)->form != Value::Form::kInline))
    parent.erase(listing.list);
}

void drop_undone(Value& parent, const Listing& listing) {
  Value* const list = parent.find(listing.list);
  if (!list) return;
  std::erase_if(list->items, [](const Value& edit) { return edit.flag("added") && edit.flag("removed"); });
  for (Value& edit : list->items) drop_undone(edit, kScripts);
}

void check_list(const Value& parent, const Listing& listing) {
  const Value* const list = parent.find(listing.list);
  if (!list) return;
  if (!list->is_array_of(Value::Kind::kTable))
    throw Mistake(list->place + ": \"" + listing.list +
                  "\" is not a list; write its header in double brackets");
  for (const Value& edit : list->items) check_list(edit, kScripts);
}

}  // namespace

Edits::Edits(const std::string& text, const std::string& file) : root_(parse_toml(text, file)) {
  const Value* const format = root_.find("format");
  if (format && *format != Value::of(kEditsFormat))
    throw Mistake(format->place + ": its format is " + inline_toml(*format) +
                  ", from a later build of the mod; update the mod");
  root_.erase("format");
  check_list(root_, kObjects);
}

Value& Edits::of(Origin& object) { return entry_for(root_, kObjects, object); }
Value& Edits::of(Origin& object, Origin& script) { return entry_for(of(object), kScripts, script); }

void Edits::apply_to(Value& scene, const Warn& warn) const { apply_list(scene, &root_, kObjects, warn); }

std::string Edits::text() const {
  Value kept = root_;
  drop_undone(kept, kObjects);
  return "# Your changes to the mod's scene. Delete this file to undo them all.\nformat = " +
         std::to_string(kEditsFormat) + "\n" + document_toml(kept);
}

}  // namespace modu_runtime
