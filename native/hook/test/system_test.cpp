// Hooks on the system's own functions.
#include <windows.h>

#include <stdexcept>
#include <thread>

#include "hook/test/test.hpp"

namespace jackin::test {
namespace {

template <class F = void*>
F exported(const char* module, const char* name) {
  return reinterpret_cast<F>(reinterpret_cast<void*>(GetProcAddress(GetModuleHandleA(module), name)));
}

template <class Char>
void check_create_file(const char* module, const char* name, const Char* missing_file) {
  using Create = HANDLE (*)(const Char*, DWORD, DWORD, void*, DWORD, DWORD, HANDLE);
  static InlineHook hook;
  static int calls;
  const Create detour = [](const Char* path, auto... rest) -> HANDLE {
    ++calls;
    return hook.original<Create>()(path, rest...);
  };
  hook = must(InlineHook::create(exported(module, name), reinterpret_cast<void*>(detour)));
  must(hook.enable());
  const auto create = exported<Create>(module, name);
  check(create(missing_file, GENERIC_READ, 0, nullptr, OPEN_EXISTING, 0, nullptr) == INVALID_HANDLE_VALUE);
  check_equal(GetLastError(), ERROR_FILE_NOT_FOUND);
  check_equal(calls, 1);
}

void throw_error() { throw std::runtime_error("thrown"); }

/// Its call lies within the patch.
extern "C" int call_first(void (*callee)());
asm(R"(
  .text
  .p2align 4
  .seh_proc call_first
call_first:
  sub $40, %rsp
  .seh_stackalloc 40
  .seh_endprologue
  call *%rcx
  nop
  add $40, %rsp
  ret
  .seh_endproc
)");

const Suite suite{
    {"hooks CreateFileA in kernelbase", [] { check_create_file("kernelbase", "CreateFileA", "missing"); }},
    {"hooks CreateFileW in kernelbase", [] { check_create_file("kernelbase", "CreateFileW", L"missing"); }},
    {"hooks the CreateFileW stub in kernel32",
     [] { check_create_file("kernel32", "CreateFileW", L"missing"); }},
    {"lets an exception unwind through a moved call",
     [] {
       static InlineHook hook;
       const decltype(&call_first) detour = [](auto callee) {
         return hook.original<decltype(&call_first)>()(callee);
       };
       hook = must(InlineHook::create(reinterpret_cast<void*>(&call_first), reinterpret_cast<void*>(detour)));
       must(hook.enable());
       std::string caught;
       try {
         call_first(throw_error);
       } catch (const std::runtime_error& error) {
         caught = error.what();
       }
       check(caught == "thrown");
     }},
    {"hooks and unhooks under the loader lock, while other threads wait for it",
     [] {
       const std::jthread starter([](std::stop_token stop) {
         while (!stop.stop_requested()) std::thread([] {}).join();
       });
       check(LoadLibraryA("user32") != nullptr);
       const HMODULE dll = LoadLibraryA("hook_test_dll.dll");
       check(dll != nullptr);
       const auto take_calls = exported<int (*)()>("hook_test_dll", "take_calls");
       check(take_calls() & 0b010);
       exported<decltype(&GetProcAddress)>("kernelbase", "GetProcAddress")(dll, "take_calls");
       check(take_calls() & 0b100);
       CreateWindowExA(0, "no such class", "", 0, 0, 0, 0, 0, nullptr, nullptr, nullptr, nullptr);
       check(take_calls() & 0b001);
       check(FreeLibrary(dll));
       check(exported("kernel32", "Sleep") != nullptr);
     }},
};

}  // namespace
}  // namespace jackin::test
