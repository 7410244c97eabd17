// The names of an enum's values, from -1 to 126, read from how the compiler spells a function's signature.
#pragma once

#include <utility>

#include "context.h"

namespace ModuCPP::detail {

struct Enumerator {
  long long value;
  std::string name;
};
using Enumerators = std::vector<Enumerator>;

constexpr int kFirstEnumerator = -1;
constexpr int kEnumeratorCount = 128;

Enumerators ReadEnumerators(const char* signature);

template <auto... kValues>
const char* SpellValues() {
  return __PRETTY_FUNCTION__;
}

template <class E, int... kIndices>
const char* SpellAll(std::integer_sequence<int, kIndices...>) {
  using Raw = std::underlying_type_t<E>;
  return SpellValues<__builtin_bit_cast(E, static_cast<Raw>(kFirstEnumerator + kIndices))...>();
}

template <class E>
const Enumerators& EnumeratorsOf() {
  static const Enumerators all =
      ReadEnumerators(SpellAll<E>(std::make_integer_sequence<int, kEnumeratorCount>()));
  return all;
}

}  // namespace ModuCPP::detail
