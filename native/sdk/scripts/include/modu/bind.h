// Binds variables to settings. Binding again is cheap, and undoes no edit.
#pragma once

#include "context.h"

namespace ModuCPP {

#define MODUCPP_BIND(Type)                                                                                   \
  inline void BindSetting(ScriptContext& ctx, const char* key, Type& value) { ctx.AutoSetting(key, value); } \
  inline void BindSetting(ScriptContext& ctx, const std::string& key, Type& value) {                         \
    ctx.AutoSetting(key, value);                                                                             \
  }                                                                                                          \
  inline void BindSetting(const char* key, Type& value) {                                                    \
    if (ScriptContext* current = ctxPtr()) current->AutoSetting(key, value);                                 \
  }                                                                                                          \
  inline void BindSetting(const std::string& key, Type& value) { BindSetting(key.c_str(), value); }
MODUCPP_BIND(bool)
MODUCPP_BIND(float)
MODUCPP_BIND(int)
MODUCPP_BIND(vec3)
MODUCPP_BIND(std::string)
#undef MODUCPP_BIND

namespace detail {

// A prefix of keys, given as either kind of string.
struct KeyPrefix {
  KeyPrefix(const char* prefix) : text(prefix ? prefix : "") {}
  KeyPrefix(const std::string& prefix) : text(prefix.c_str()) {}
  const char* text;
};

// `prefix0`, `prefix1` and so on, or with columns `prefix0_0`, `prefix0_1` and so on. Null if the array is
// still bound and no setting has changed.
const std::string* KeysToBind(ScriptContext& ctx, KeyPrefix prefix, const void* array, size_t rows,
                              size_t columns);

}  // namespace detail

template <class T, size_t N>
void BindArray(ScriptContext& ctx, detail::KeyPrefix keyPrefix, std::array<T, N>& values) {
  const std::string* key = detail::KeysToBind(ctx, keyPrefix, &values, N, 0);
  if (!key) return;
  for (T& value : values) BindSetting(ctx, *key++, value);
}

template <class T, size_t N>
void BindArray(detail::KeyPrefix keyPrefix, std::array<T, N>& values) {
  if (ScriptContext* current = ctxPtr()) BindArray(*current, keyPrefix, values);
}

template <class T, size_t Rows, size_t Cols>
void BindArray2D(ScriptContext& ctx, detail::KeyPrefix keyPrefix,
                 std::array<std::array<T, Cols>, Rows>& values) {
  const std::string* key = detail::KeysToBind(ctx, keyPrefix, &values, Rows, Cols);
  if (!key) return;
  for (auto& row : values)
    for (T& value : row) BindSetting(ctx, *key++, value);
}

template <class T, size_t Rows, size_t Cols>
void BindArray2D(detail::KeyPrefix keyPrefix, std::array<std::array<T, Cols>, Rows>& values) {
  if (ScriptContext* current = ctxPtr()) BindArray2D(*current, keyPrefix, values);
}

}  // namespace ModuCPP
