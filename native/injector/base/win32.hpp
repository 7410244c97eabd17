#pragma once

#include <windows.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace jackin {

// What exists for x64 alone is called under `if constexpr`, so that x86 links without it.
inline constexpr bool kIsX64 = sizeof(void*) == 8;

// Its message is written for the log.
using Failure = std::runtime_error;

struct HandleCloser {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, HandleCloser>;

// Null for both of Windows's ways to say "no handle".
inline Handle own(HANDLE handle) { return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle); }

template <class Function>
Function find_export(HMODULE module, const char* name) {
  return module ? reinterpret_cast<Function>(reinterpret_cast<void*>(GetProcAddress(module, name))) : nullptr;
}

// State that is never destroyed: the game's threads may still be inside a hook while the process ends.
template <class T>
T& immortal() {
  static T& instance = *new T();
  return instance;
}

std::wstring widen(std::string_view text, UINT code_page = CP_UTF8);
std::string narrow(std::wstring_view wide);
std::string hex(uint64_t value);
std::string describe_error(DWORD code = GetLastError());
// Why a DLL was not loaded or a program not started. `remedy` follows, unless the cause calls for another.
std::string describe_refusal(DWORD code, std::string_view remedy = "");
// Empty where the variable is not set.
std::wstring environment(const wchar_t* name);
// Null on Windows itself.
const char* wine_version();
bool same_name(std::wstring_view a, std::wstring_view b);

}  // namespace jackin
