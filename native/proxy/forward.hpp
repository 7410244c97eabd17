// Passes a proxy's exports on to the DLL that it displaced, or else to the system's.
#pragma once

#include <windows.h>

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace jackin::proxy {

/// One integer or pointer argument. Floating-point arguments are not supported.
using Word = std::uintptr_t;

/// A DLL or a function that is looked for once. It takes no lock, because a lock held across
/// LoadLibrary can deadlock with the loader's; threads that race find the same answer.
template <typename Handle>
class Lazy {
 public:
  Handle get(auto find) {
    if (!known_) {
      handle_ = find();
      known_ = true;
    }
    return handle_;
  }

 private:
  std::atomic<Handle> handle_{};
  std::atomic<bool> known_{};
};

struct Library {
  const wchar_t* system_name;
  /// Someone else's proxy for the same DLL, kept beside ours under this name.
  const wchar_t* chained_name;
  /// What an export returns when neither DLL has it.
  Word missing_result;
  Lazy<HMODULE> system{};
  HMODULE chained = nullptr;
  /// Why a chained DLL that is there did not load.
  DWORD chain_error = ERROR_SUCCESS;
};

struct Export {
  Library& library;
  const char* name;
  Lazy<FARPROC> system{}, chained{};
};

/// Call this from DllMain. Windows's compatibility shims call exports even earlier, when nothing
/// may be loaded; those calls get `missing_result`. A chained DLL is loaded now, which is when it
/// would have been without jackin. With none, the system's DLL waits for the first call.
void start_forwarding(Library& library);

/// Chooses where one call goes. While it lasts, further calls on this thread go to the system's DLL,
/// because a chained DLL that asks for the real one by name is given this proxy.
class Route {
 public:
  explicit Route(Export& entry);
  ~Route();
  Route(const Route&) = delete;
  Route& operator=(const Route&) = delete;

  /// Null when neither DLL has the export.
  void* target() const { return reinterpret_cast<void*>(target_); }

 private:
  FARPROC target_ = nullptr;
  bool outermost_ = false;
};

template <std::size_t>
using WordAt = Word;

template <Export& entry, std::size_t... index>
Word WINAPI forward(WordAt<index>... arguments) {
  const Route route(entry);
  const auto target = reinterpret_cast<Word(WINAPI*)(WordAt<index>...)>(route.target());
  return target ? target(arguments...) : entry.library.missing_result;
}

template <Export& entry, std::size_t... index>
constexpr auto forwarder(std::index_sequence<index...>) {
  return &forward<entry, index...>;
}

}  // namespace jackin::proxy

#ifdef _WIN64
#define JACKIN_SYMBOL_PREFIX ""
#else
#define JACKIN_SYMBOL_PREFIX "_"
#endif

/// Exports `name`, passing on `count` arguments. On x86 the callee pops them, so the count must be
/// exact; on x64 a larger one is harmless. The stub is named in assembly, where it is undecorated
/// and cannot clash with a declaration in Windows's headers.
#define JACKIN_FORWARD(library, name, count)                                     \
  static constinit jackin::proxy::Export name##_entry{library, #name};           \
  static constinit auto name##_forwarder =                                       \
      jackin::proxy::forwarder<name##_entry>(std::make_index_sequence<count>{}); \
  __attribute__((naked)) void name##_stub() __asm__(JACKIN_SYMBOL_PREFIX #name); \
  void name##_stub() { __asm__("jmp *%0" : : "m"(name##_forwarder)); }           \
  __asm__(".section .drectve\n.ascii \" -export:" #name "\"\n.text");
