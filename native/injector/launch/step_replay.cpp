#include "injector/launch/step_replay.hpp"

#include "injector/base/win32.hpp"
#include "injector/game/find_in_code.hpp"
#include "injector/game/memory.hpp"
#include "injector/host/checksum.hpp"

namespace jackin {

void Shifts::add_allocation(const std::string& stored_answer, int64_t address) {
  shifts_.push_back(address - protocol::decode<int64_t>(stored_answer));
}

void Shifts::move(protocol::ProcessStep& step) const {
  if (step.address_base) step.address += shifts_.at(*step.address_base);
  for (const auto& [offset, base] : step.pointers) {
    const auto pointer = protocol::decode<int64_t>(step.bytes.substr(offset, sizeof(int64_t)));
    const uint64_t moved = static_cast<uint64_t>(pointer) + static_cast<uint64_t>(shifts_.at(base));
    std::ranges::copy(protocol::encode(static_cast<int64_t>(moved)), step.bytes.begin() + offset);
  }
}

std::string repeat_read(const protocol::ProcessStep& step) {
  const auto address = static_cast<uintptr_t>(step.address);
  const auto size = static_cast<size_t>(step.size);
  if (size > 0 && !is_readable(address, size)) throw Failure("the memory that it read is not mapped");
  std::string bytes = size > 0 ? std::string(reinterpret_cast<const char*>(address), size) : std::string();
  if (protocol::encode(crc32(bytes)) != step.answer) throw Failure("the memory that it read is different");
  return bytes;
}

std::string repeat_scan(const protocol::ProcessStep& step) {
  std::string offsets;
  for (const uint32_t offset : offsets_in_code_now(step.bytes, step.mask, static_cast<size_t>(step.size)))
    offsets += protocol::encode(offset);
  if (offsets != step.answer) throw Failure("its scan of the game's code finds other places");
  return offsets;
}

}  // namespace jackin
