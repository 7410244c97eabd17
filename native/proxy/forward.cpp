#include "proxy/forward.hpp"

#include "proxy/folder.hpp"

namespace jackin::proxy {
namespace {

constinit std::atomic<bool> started = false;
constinit thread_local bool forwarding = false;

HMODULE load_chained(const Library& library) {
  const auto path = beside_proxy(library.chained_name);
  if (GetFileAttributesW(path.c_str()) == INVALID_FILE_ATTRIBUTES) return nullptr;
  const HMODULE module = load_quietly(path);
  if (!module) library.report_unloadable(library.chained_name, GetLastError());
  return module;
}

FARPROC find_in(HMODULE module, const Export& entry) {
  return module ? GetProcAddress(module, entry.name) : nullptr;
}

FARPROC chained_function(Export& entry) {
  Library& library = entry.library;
  const auto load = [&] { return load_chained(library); };
  return entry.chained.get([&] { return find_in(library.chained.get(load), entry); });
}

FARPROC system_function(Export& entry) {
  Library& library = entry.library;
  const auto load = [&] { return load_quietly(in_system_folder(library.system_name)); };
  return entry.system.get([&] { return find_in(library.system.get(load), entry); });
}

}  // namespace

void start_forwarding() { started = true; }

Route::Route(Export& entry) {
  if (!started) return;
  const DWORD error = GetLastError();
  outermost_ = !std::exchange(forwarding, true);
  if (outermost_) target_ = chained_function(entry);
  if (!target_) target_ = system_function(entry);
  SetLastError(error);
}

Route::~Route() {
  if (!outermost_) return;
  // MinGW reaches thread-local storage through calls that may set the last error.
  const DWORD error = GetLastError();
  forwarding = false;
  SetLastError(error);
}

}  // namespace jackin::proxy
