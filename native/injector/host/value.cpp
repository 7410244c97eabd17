#include "injector/host/value.hpp"

#include <cstring>

#include "injector/base/win32.hpp"

namespace jackin {

namespace {

constexpr int kDeepestList = 16;

[[noreturn]] void malformed() { throw Failure("the host sent a malformed message; install jackin again"); }

template <class T>
const T& expect(const T* value) {
  if (!value) malformed();
  return *value;
}

template <class T>
void append(std::string& out, char tag, T number) {
  out.append(1, tag).append(reinterpret_cast<const char*>(&number), sizeof number);
}

std::string_view take(std::string_view& rest, size_t length) {
  if (length > rest.size()) malformed();
  const std::string_view taken = rest.substr(0, length);
  rest.remove_prefix(length);
  return taken;
}

template <class T>
T take_number(std::string_view& rest) {
  T number;
  std::memcpy(&number, take(rest, sizeof number).data(), sizeof number);
  return number;
}

Value take_value(std::string_view& rest, int depth) {
  const char tag = take(rest, 1)[0];
  if (tag == 'i') return take_number<int64_t>(rest);
  if (tag == 's') return std::string(take(rest, take_number<uint32_t>(rest)));
  if (tag != 'l' || depth > kDeepestList) malformed();
  Value::List items;
  for (auto count = take_number<uint32_t>(rest); count > 0; --count)
    items.push_back(take_value(rest, depth + 1));
  return items;
}

}  // namespace

int64_t Value::integer() const { return expect(std::get_if<int64_t>(&data_)); }
const std::string& Value::text() const { return expect(std::get_if<std::string>(&data_)); }
std::wstring Value::wide() const { return widen(text()); }
const Value::List& Value::list() const { return expect(std::get_if<List>(&data_)); }
const Value& Value::operator[](size_t index) const {
  return expect(index < list().size() ? &list()[index] : nullptr);
}

std::vector<std::string> Value::texts() const {
  std::vector<std::string> all;
  for (const Value& item : list()) all.push_back(item.text());
  return all;
}

const Value& Value::field(std::string_view name) const {
  for (const Value& pair : list()) {
    if (pair[0].text() == name) return pair[1];
  }
  malformed();
}

void Value::encode(std::string& out) const {
  if (const auto* number = std::get_if<int64_t>(&data_)) {
    append(out, 'i', *number);
  } else if (const auto* bytes = std::get_if<std::string>(&data_)) {
    append(out, 's', static_cast<uint32_t>(bytes->size()));
    out += *bytes;
  } else {
    append(out, 'l', static_cast<uint32_t>(list().size()));
    for (const Value& item : list()) item.encode(out);
  }
}

Value Value::decode(std::string_view bytes) { return take_value(bytes, 0); }

}  // namespace jackin
