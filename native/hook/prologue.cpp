#include "hook/prologue.hpp"

#include <Zydis/Decoder.h>

#include <algorithm>
#include <map>

namespace jackin {
namespace {

using Kind = Instruction::Kind;
using enum HookError::Kind;

bool falls_through(ZydisMnemonic mnemonic) {
  return mnemonic != ZYDIS_MNEMONIC_RET && mnemonic != ZYDIS_MNEMONIC_JMP &&
         mnemonic != ZYDIS_MNEMONIC_INT3 && mnemonic != ZYDIS_MNEMONIC_UD2;
}

Kind kind_of(const ZydisDecodedInstruction& decoded) {
  const bool is_relative = decoded.raw.imm[0].is_relative;
  if (is_relative && (decoded.raw.imm[0].size == 16 || decoded.mnemonic == ZYDIS_MNEMONIC_XBEGIN)) {
    return Kind::unmovable;
  }
  if (decoded.mnemonic == ZYDIS_MNEMONIC_CALL) return is_relative ? Kind::call : Kind::indirect_call;
  if (!is_relative) return Kind::plain;
  if (decoded.mnemonic == ZYDIS_MNEMONIC_JMP) return Kind::jump;
  const bool is_loop_or_jrcxz = decoded.opcode >= 0xE0 && decoded.opcode <= 0xE3;
  return is_loop_or_jrcxz ? Kind::counter_jump : Kind::conditional_jump;
}

class Function {
 public:
  Function(std::span<const std::uint8_t> code, std::uint64_t address, CpuMode mode)
      : code_(code), address_(address), is_x64_(mode == CpuMode::x64) {
    ZydisDecoderInit(&decoder_, is_x64_ ? ZYDIS_MACHINE_MODE_LONG_64 : ZYDIS_MACHINE_MODE_LEGACY_32,
                     is_x64_ ? ZYDIS_STACK_WIDTH_64 : ZYDIS_STACK_WIDTH_32);
  }

  /// The instructions that the entry leads to without a call or an indirect jump, by offset.
  std::map<std::size_t, Instruction> reachable() const {
    std::map<std::size_t, Instruction> found;
    for (std::vector<std::uint64_t> pending{0}; !pending.empty();) {
      const std::uint64_t offset = pending.back();
      pending.pop_back();
      if (offset >= code_.size() || found.contains(offset)) continue;
      const auto decoded = decode(offset);
      if (!decoded) continue;
      const Instruction& instruction = found[offset] = describe(*decoded, offset);
      if (instruction.falls_through) pending.push_back(instruction.end());
      if (instruction.is_jump()) pending.push_back(instruction.destination - address_);
    }
    return found;
  }

  /// The length of the padding instruction at `offset`, or 0. A `nop` on a 16-byte boundary may be the
  /// start of the next function.
  std::size_t padding_at(std::size_t offset) const {
    const auto decoded = decode(offset);
    if (!decoded) return 0;
    const bool is_padding = decoded->mnemonic == ZYDIS_MNEMONIC_INT3 ||
                            (decoded->mnemonic == ZYDIS_MNEMONIC_NOP && (address_ + offset) % 16 != 0);
    return is_padding ? decoded->length : 0;
  }

  std::optional<Instruction> first() const {
    const auto decoded = decode(0);
    return decoded ? std::optional(describe(*decoded, 0)) : std::nullopt;
  }

 private:
  std::optional<ZydisDecodedInstruction> decode(std::size_t offset) const {
    const auto rest = code_.subspan(offset);
    ZydisDecodedInstruction decoded;
    const auto status = ZydisDecoderDecodeInstruction(&decoder_, nullptr, rest.data(), rest.size(), &decoded);
    return ZYAN_SUCCESS(status) ? std::optional(decoded) : std::nullopt;
  }

  Instruction describe(const ZydisDecodedInstruction& decoded, std::size_t offset) const {
    const auto bytes = code_.subspan(offset, decoded.length);
    const auto& raw = decoded.raw;
    Instruction instruction{.offset = offset,
                            .bytes = {bytes.begin(), bytes.end()},
                            .kind = kind_of(decoded),
                            .falls_through = falls_through(decoded.mnemonic),
                            .is_nop = decoded.mnemonic == ZYDIS_MNEMONIC_NOP,
                            .modrm_at = raw.modrm.offset};
    const std::uint64_t next = address_ + instruction.end();
    if (raw.imm[0].is_relative) {
      instruction.distance_at = raw.imm[0].offset;
      instruction.destination = (next + raw.imm[0].value.s) & (is_x64_ ? UINT64_MAX : UINT32_MAX);
    } else if (is_x64_ && raw.disp.size == 32 && raw.modrm.mod == 0 && raw.modrm.rm == 5) {
      instruction.distance_at = raw.disp.offset;
      instruction.destination = next + raw.disp.value;
      const bool reads_patch =
          decoded.mnemonic != ZYDIS_MNEMONIC_LEA && instruction.destination - address_ < patch_size;
      if (reads_patch || decoded.address_width != 64) instruction.kind = Kind::unmovable;
    }
    return instruction;
  }

  std::span<const std::uint8_t> code_;
  std::uint64_t address_;
  bool is_x64_;
  ZydisDecoder decoder_;
};

/// Each byte of the patch must belong to the function, or be padding after it.
Result<void> check_room(const Function& function, const std::map<std::size_t, Instruction>& reachable,
                        std::uint64_t address) {
  bool has_ended = false;
  for (std::size_t offset = 0; offset < patch_size;) {
    if (const auto found = reachable.find(offset); found != reachable.end()) {
      has_ended = !found->second.falls_through;
      offset = found->second.end();
      continue;
    }
    if (!has_ended) return HookError{undecodable, address + offset};
    const std::size_t padding = function.padding_at(offset);
    if (padding == 0) return HookError{too_short, address};
    offset += padding;
  }
  return {};
}

}  // namespace

std::optional<Instruction> read_instruction(std::span<const std::uint8_t> code, std::uint64_t address) {
  return Function(code, address, CpuMode::x64).first();
}

Result<Prologue> read_prologue(std::span<const std::uint8_t> code, std::uint64_t address, CpuMode mode) {
  const Function function(code.first(std::min(code.size(), scan_size)), address, mode);
  auto reachable = function.reachable();
  if (auto room = check_room(function, reachable, address); !room) return room.error();

  // A loop back into the patch takes the whole function along. That is only safe without calls, since a
  // trampoline has no unwind data; with calls, a jump to the very entry is a tail call and may stay.
  const bool makes_calls = std::ranges::any_of(reachable, [](auto& entry) { return entry.second.is_call(); });
  bool moves_whole = false;
  for (const auto& [offset, instruction] : reachable) {
    const std::uint64_t landing = instruction.destination - address;
    if (offset < patch_size || !instruction.is_jump() || landing >= patch_size) continue;
    if (makes_calls && landing != 0) return HookError{unmovable_loop, instruction.destination};
    moves_whole = !makes_calls;
  }

  Prologue prologue{address, mode, {}};
  for (auto& [offset, instruction] : reachable) {
    if (offset >= patch_size && !moves_whole) break;
    // A thread that is inside such a call when the patch is written would return into it.
    const bool returns_into_patch = instruction.is_call() && instruction.end() < patch_size;
    if (instruction.kind == Kind::unmovable || returns_into_patch) {
      return HookError{unmovable_instruction, address + offset};
    }
    prologue.instructions.push_back(std::move(instruction));
  }
  return prologue;
}

}  // namespace jackin
