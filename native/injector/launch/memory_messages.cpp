// What the host asks of the game's memory.
#include "injector/game/find_in_code.hpp"
#include "injector/game/functions.hpp"
#include "injector/game/image.hpp"
#include "injector/game/memory.hpp"
#include "injector/launch/host_session.hpp"

namespace jackin {

void HostSession::on(const protocol::WriteMemory& write) {
  const auto address = static_cast<uintptr_t>(write.address);
  std::string before = write_memory(address, write.bytes);
  if (undoable_) overwritten_.emplace_back(address, std::move(before));
}

int64_t HostSession::on(const protocol::AllocateCode& request) { return allocate_code(request.code); }

void HostSession::on(const protocol::FreeCode& request) {
  const auto address = static_cast<uintptr_t>(request.address);
  // The pages may be handed to someone else, so writes to them must not be undone later.
  std::erase_if(overwritten_, [address](const auto& write) {
    MEMORY_BASIC_INFORMATION region{};
    VirtualQuery(reinterpret_cast<void*>(write.first), &region, sizeof region);
    return reinterpret_cast<uintptr_t>(region.AllocationBase) == address;
  });
  free_code(address);
}

void HostSession::on(const protocol::KeepOriginalCode&) { keep_original_code(); }

std::vector<int64_t> HostSession::on(const protocol::FindInCode& pattern) {
  const std::vector<uintptr_t> matches = find_in_code(pattern.bytes, pattern.mask);
  return {matches.begin(), matches.end()};
}

void HostSession::on(const protocol::Unprotect&) {
  locate_game_functions();
  make_sections_writable();
}

}  // namespace jackin
