// Changes a TOML file's values where they stand.
#include <algorithm>

#include "value.hpp"

namespace modu_runtime {

namespace {

class Patcher {
 public:
  explicit Patcher(const std::string& text) : text_(text) {
    if (!text_.empty() && !text_.ends_with('\n')) text_ += '\n';
  }

  std::string patch(const Value& before, const Value& after) {
    patch_table(before, after, {"", "", keys_end(before, 0), text_.size()});
    std::stable_sort(splices_.begin(), splices_.end(), [](const Splice& a, const Splice& b) {
      return a.begin != b.begin ? a.begin < b.begin : a.rank < b.rank;
    });
    std::string patched;
    size_t done = 0;
    for (const Splice& splice : splices_) {
      if (splice.begin > done) patched.append(text_, done, splice.begin - done);
      patched += splice.text;
      done = std::max(done, splice.end);
    }
    return patched + text_.substr(done);
  }

 private:
  using Form = Value::Form;

  struct Splice {
    size_t begin, end;
    std::string text;
    // At one place, keys come before headers, and an object's scripts before the next object.
    int rank = 0;
  };

  struct Section {
    // What goes before a new header's name, and before a new key.
    std::string header_prefix, key_prefix;
    size_t new_keys_at, new_headers_at;
  };

  size_t line_start(size_t at) const { return at ? text_.rfind('\n', at - 1) + 1 : 0; }
  size_t line_end(size_t at) const { return std::min(text_.find('\n', at), text_.size() - 1) + 1; }

  size_t keys_end(const Value& table, size_t end) const {
    for (const Value& item : table.items) {
      if (item.form == Form::kInline) end = std::max(end, line_end(item.end - 1));
      if (item.form == Form::kImplied) end = keys_end(item, end);
    }
    return end;
  }

  size_t whole_end(const Value& value) const {
    if (value.form == Form::kInline) return line_end(value.end - 1);
    size_t end = line_end(value.begin);
    for (const Value& item : value.items) end = std::max(end, whole_end(item));
    return end;
  }

  Section section_of(const Value& table, const std::string& name) const {
    return {name + ".", "", keys_end(table, line_end(table.begin)), whole_end(table)};
  }

  void erase(const Value& value) {
    if (value.form == Form::kInline)
      return splices_.push_back({line_start(value.begin), whole_end(value), ""});
    if (value.form == Form::kHeaded && value.is(Value::Kind::kTable)) {
      const size_t start = line_start(value.begin);
      const bool follows_gap = start > 1 && text_[start - 2] == '\n';
      splices_.push_back({start - follows_gap, line_end(value.begin), ""});
    }
    for (const Value& item : value.items) erase(item);
  }

  void add_headed(const std::string& name, const Value& table, size_t at) {
    splices_.push_back({at, at, headed_toml(name, table), name.find('.') == name.npos ? 2 : 1});
  }

  void add(const Value& value, const Section& section) {
    if ((value.key == "object" || value.key == "script") && value.is_array_of(Value::Kind::kTable)) {
      for (const Value& table : value.items)
        add_headed(section.header_prefix + value.key, table, section.new_headers_at);
      return;
    }
    const std::string line = section.key_prefix + toml_key(value.key) + " = " + inline_toml(value) + "\n";
    splices_.push_back({section.new_keys_at, section.new_keys_at, line});
  }

  // The tables that stay keep their order, and new ones, which have no form yet, come last.
  void patch_headed_array(const Value& before, const Value& after, const std::string& name) {
    size_t next = 0;
    for (const Value& old : before.items) {
      const Value* const kept = next < after.items.size() ? &after.items[next] : nullptr;
      if (kept && kept->form == Form::kHeaded && kept->begin == old.begin)
        patch_table(old, after.items[next++], section_of(old, name));
      else
        erase(old);
    }
    for (; next < after.items.size(); next++) add_headed(name, after.items[next], whole_end(before));
  }

  void patch_table(const Value& before, const Value& after, const Section& section) {
    for (const Value& old : before.items)
      if (!after.find(old.key)) erase(old);
    for (const Value& value : after.items) {
      const Value* const old = before.find(value.key);
      const std::string key = toml_key(value.key), name = section.header_prefix + key;
      if (old && *old == value) continue;
      if (old && old->form == Form::kInline) {
        splices_.push_back({old->begin, old->end, inline_toml(value)});
      } else if (!old || old->kind != value.kind) {
        if (old) erase(*old);
        add(value, section);
      } else if (value.is(Value::Kind::kArray)) {
        patch_headed_array(*old, value, name);
      } else if (old->form == Form::kHeaded) {
        patch_table(*old, value, section_of(*old, name));
      } else {
        patch_table(
            *old, value,
            {name + ".", section.key_prefix + key + ".", section.new_keys_at, section.new_headers_at});
      }
    }
  }

  std::string text_;
  std::vector<Splice> splices_;
};

}  // namespace

std::string patch_toml(const std::string& text, const Value& before, const Value& after) {
  return Patcher(text).patch(before, after);
}

}  // namespace modu_runtime
