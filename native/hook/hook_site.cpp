#include "hook/hook_site.hpp"

#include <windows.h>

#include <algorithm>
#include <atomic>
#include <cstring>

#include "hook/original_code.hpp"
#include "hook/relocator.hpp"

namespace jackin {
namespace {

constexpr CpuMode native_mode = sizeof(void*) == 8 ? CpuMode::x64 : CpuMode::x86;
constexpr std::size_t relay_pointer_at = 8;

bool fits_in_one_word(const std::uint8_t* target) { return address_of(target) % 8 + patch_size <= 8; }

void write_in_one_word(std::uint8_t* target, std::span<const std::uint8_t, patch_size> bytes) {
  const std::size_t offset = address_of(target) % 8;
  const std::atomic_ref word(*reinterpret_cast<std::uint64_t*>(target - offset));
  std::uint64_t before = word.load(), after;
  do {
    after = before;
    std::memcpy(reinterpret_cast<std::uint8_t*>(&after) + offset, bytes.data(), bytes.size());
  } while (!word.compare_exchange_weak(before, after));
}

}  // namespace

Relay::Relay(std::uint8_t* memory) : memory_(memory) {
  // jmp [pointer]: the operand is relative to the instruction's end on x64, and absolute on x86.
  const auto operand = static_cast<std::uint32_t>(
      native_mode == CpuMode::x64 ? relay_pointer_at - 6 : address_of(memory) + relay_pointer_at);
  memory[0] = 0xFF;
  memory[1] = 0x25;
  std::memcpy(memory + 2, &operand, sizeof operand);
  FlushInstructionCache(GetCurrentProcess(), memory, size);
}

void Relay::point_at(const void* destination) {
  std::atomic_ref(*reinterpret_cast<const void**>(memory_ + relay_pointer_at)).store(destination);
}

Result<HookSite> HookSite::create(std::uint8_t* target, CodeArena& arena) {
  const auto code = executable_bytes(target, scan_size);
  if (code.empty()) return HookError{HookError::Kind::not_executable, address_of(target)};
  const auto prologue = read_prologue(code, address_of(target), native_mode);
  if (!prologue) return prologue.error();
  const auto memory = arena.allocate(target, Relay::size + max_trampoline_size(*prologue));
  if (!memory) return memory.error();

  std::uint8_t* start = *memory + Relay::size;
  auto trampoline = relocate(*prologue, address_of(start));
  if (!trampoline) return trampoline.error();
  std::ranges::copy(trampoline->code, start);
  FlushInstructionCache(GetCurrentProcess(), start, trampoline->code.size());
  trampoline->moved.erase(address_of(target));  // A thread at the very entry takes the hook.
  const std::size_t moved_size = std::max(prologue->instructions.back().end(), patch_size);
  return HookSite(target, moved_size, Relay(*memory), start, std::move(trampoline->moved));
}

HookSite::HookSite(std::uint8_t* target, std::size_t moved_size, Relay entry, const std::uint8_t* trampoline,
                   std::map<std::uint64_t, std::uint64_t> thread_moves)
    : target_(target),
      original_(target, target + moved_size),
      jump_{0xE9},
      entry_(entry),
      trampoline_(trampoline),
      thread_moves_(std::move(thread_moves)) {
  const auto distance =
      static_cast<std::uint32_t>(address_of(entry.entry()) - address_of(target + patch_size));
  std::memcpy(&jump_[1], &distance, sizeof distance);
}

bool HookSite::is_current() const { return holds(original_) || holds(jump_); }

Result<HookLink*> HookSite::add_link(void* detour, CodeArena& arena) {
  if (const auto unused = std::ranges::find(links_, nullptr, &HookLink::detour); unused != links_.end()) {
    links_.splice(links_.end(), links_, unused);
  } else {
    const auto memory = arena.allocate(target_, Relay::size);
    if (!memory) return memory.error();
    links_.push_back({this, Relay(*memory)});
  }
  links_.back().detour = detour;
  connect_chain();
  return &links_.back();
}

Result<void> HookSite::enable(HookLink& link, ThreadLister lister) {
  if (holds(original_)) {
    keep_original({target_, patch_size});
    if (auto written = write(jump_, true, lister); !written) return written;
    is_patched_ = true;
  } else if (!is_patched_) {
    return HookError{HookError::Kind::target_changed, address_of(target_)};
  }
  link.is_enabled = true;
  connect_chain();
  return {};
}

Result<void> HookSite::disable(HookLink& link, ThreadLister lister) {
  link.is_enabled = false;
  connect_chain();
  // Another library's hook on top of ours must stay; its calls now pass straight through.
  if (std::ranges::any_of(links_, &HookLink::is_enabled) || !holds(jump_)) return {};
  // Threads in the trampoline stay there, since it is never freed.
  auto written = write(std::span(original_).first<patch_size>(), false, lister);
  if (written) is_patched_ = false;
  return written;
}

bool HookSite::holds(std::span<const std::uint8_t> bytes) const {
  return std::ranges::equal(executable_bytes(target_, bytes.size()), bytes);
}

void HookSite::connect_chain() {
  const void* next = trampoline_;
  for (HookLink& link : links_) {
    link.original.point_at(next);
    if (link.is_enabled) next = link.detour;
  }
  entry_.point_at(next);
}

Result<void> HookSite::write(std::span<const std::uint8_t, patch_size> bytes, bool moves_threads,
                             ThreadLister lister) {
  const WritableCode writable({target_, patch_size});
  if (!writable) return HookError{HookError::Kind::not_writable, address_of(target_)};
  if (fits_in_one_word(target_) && (!moves_threads || thread_moves_.empty())) {
    write_in_one_word(target_, bytes);
  } else {
    const FrozenThreads frozen(lister);
    if (moves_threads) frozen.move_instruction_pointers(thread_moves_);
    std::ranges::copy(bytes, target_);
  }
  FlushInstructionCache(GetCurrentProcess(), target_, patch_size);
  return {};
}

}  // namespace jackin
