#include "injector/host/stored_plan.hpp"

#include <cstring>

#include "injector/base/files.hpp"
#include "injector/game/image.hpp"
#include "injector/host/facts.hpp"

namespace jackin {

namespace {

uint32_t crc32(std::string_view bytes) {
  static const auto compute =
      find_export<DWORD(WINAPI*)(DWORD, const void*, INT)>(GetModuleHandleW(L"ntdll.dll"), "RtlComputeCrc32");
  return compute(0, bytes.data(), static_cast<INT>(bytes.size()));
}

}  // namespace

std::string stored_plan_name() { return hex(crc32(narrow(exe_path()))) + ".plan"; }

std::optional<Value> load_stored_plan() {
  const std::optional<std::string> bytes =
      read_file(cache_folder() + L"\\runs\\" + widen(stored_plan_name()));
  uint32_t checksum;
  if (!bytes || bytes->size() < sizeof checksum) return std::nullopt;
  std::memcpy(&checksum, bytes->data(), sizeof checksum);
  const std::string_view contents = std::string_view(*bytes).substr(sizeof checksum);
  if (crc32(contents) != checksum) return std::nullopt;
  try {
    const Value stored = Value::decode(contents);
    // A mod can read the code's address without touching memory, so that is an input too.
    const bool is_for_this_process = stored.field("version").integer() == kProtocolVersion &&
                                     stored.field("exe").wide() == exe_path() &&
                                     static_cast<uintptr_t>(stored.field("text").integer()) ==
                                         reinterpret_cast<uintptr_t>(text_section().data());
    if (is_for_this_process && !find_change(stored.field("facts"))) return stored.field("plan");
  } catch (const Failure&) {
    // Another version's layout.
  }
  return std::nullopt;
}

}  // namespace jackin
