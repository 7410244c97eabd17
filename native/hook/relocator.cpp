#include "hook/relocator.hpp"

#include <algorithm>
#include <cstring>
#include <initializer_list>
#include <utility>

namespace jackin {
namespace {

using Kind = Instruction::Kind;

/// A far counter jump, and the far jump that may follow it, add 31 bytes.
constexpr std::size_t max_growth = 32;
constexpr std::uint8_t near_jump_size = 5;
constexpr std::uint8_t near_conditional_size = 6;

class Relocator {
 public:
  Relocator(const Prologue& prologue, std::uint64_t address, std::uint64_t sequel)
      : prologue_(prologue), address_(address), sequel_(sequel) {}

  Result<Trampoline> run() && {
    const auto& instructions = prologue_.instructions;
    for (auto current = instructions.begin(); current != instructions.end(); ++current) {
      trampoline_.moved[prologue_.address + current->offset] = here();
      if (auto moved = move(*current); !moved) return moved.error();
      const bool next_follows = current + 1 != instructions.end() && current[1].offset == current->end();
      if (current->falls_through && !current->is_call() && !next_follows) go_on_after(*current);
    }
    for (const auto& [at, destination] : inner_branches_) {
      set32(at, trampoline_.moved.at(destination) - (address_ + at + 4));
    }
    return std::move(trampoline_);
  }

 private:
  Result<void> move(const Instruction& instruction) {
    switch (instruction.kind) {
      case Kind::jump:
        jump(instruction.destination);
        return {};
      case Kind::conditional_jump:
        conditional_jump(instruction);
        return {};
      case Kind::counter_jump:
        counter_jump(instruction);
        return {};
      case Kind::call:
        push_return_address(instruction);
        jump_outside(instruction.destination);
        return {};
      case Kind::indirect_call:
        return indirect_call(instruction);
      default:
        return copy(instruction);
    }
  }

  Result<void> copy(const Instruction& instruction) {
    const std::size_t start = code().size();
    code().insert(code().end(), instruction.bytes.begin(), instruction.bytes.end());
    if (instruction.distance_at == 0) return {};
    if (!reaches(here(), instruction.destination)) {
      return refuse(HookError::Kind::operand_out_of_reach, instruction);
    }
    set32(start + instruction.distance_at, instruction.destination - here());
    return {};
  }

  void go_on_after(const Instruction& instruction) {
    if (sequel_ == 0) return jump(prologue_.address + instruction.end());
    emit({0xFF, 0x25});  // jmp [sequel]
    emit32(sequel_ - (here() + 4));
  }

  void jump(std::uint64_t destination) {
    if (!is_moved(destination)) return jump_outside(destination);
    emit({0xE9});
    emit_distance(destination);
  }

  void jump_outside(std::uint64_t destination) {
    if (reaches(here() + near_jump_size, destination)) {
      emit({0xE9});
      emit32(destination - (here() + 4));
    } else {
      emit({0xFF, 0x25, 0, 0, 0, 0});  // jmp [rip]
      emit32(destination);
      emit32(destination >> 32);
    }
  }

  void conditional_jump(const Instruction& instruction) {
    const std::uint8_t condition = instruction.bytes[instruction.distance_at - 1] & 0x0F;
    const std::uint64_t destination = instruction.destination;
    if (is_moved(destination) || reaches(here() + near_conditional_size, destination)) {
      emit({0x0F, static_cast<std::uint8_t>(0x80 | condition)});
      emit_distance(destination);
    } else {
      skippable_jump(0x70 | (condition ^ 1), destination);
    }
  }

  /// `loop` and `jrcxz` have neither a long form nor an opposite: when taken, they hop onto a jump.
  void counter_jump(const Instruction& instruction) {
    code().insert(code().end(), instruction.bytes.begin(), instruction.bytes.end());
    code().back() = 2;
    skippable_jump(0xEB, instruction.destination);
  }

  void skippable_jump(std::uint8_t skip_opcode, std::uint64_t destination) {
    emit({skip_opcode, 0});
    const std::size_t start = code().size();
    jump(destination);
    code()[start - 1] = static_cast<std::uint8_t>(code().size() - start);
  }

  /// A call becomes a push and a jump, so that the callee returns to the original function: exceptions
  /// unwind through it, and code that reads its return address finds the one it expects.
  void push_return_address(const Instruction& call) {
    if (sequel_ != 0) {
      emit({0xFF, 0x35});  // push [sequel]
      return emit32(sequel_ - (here() + 4));
    }
    const std::uint64_t return_address = prologue_.address + call.end();
    emit({0x68});  // push imm32
    emit32(return_address);
    if (prologue_.mode == CpuMode::x86) return;
    emit({0xC7, 0x44, 0x24, 0x04});  // mov dword [rsp+4], imm32
    emit32(return_address >> 32);
  }

  Result<void> indirect_call(Instruction call) {
    constexpr std::uint8_t operation_mask = 0x38, near_call = 2 << 3, near_jump = 4 << 3, stack_pointer = 4;
    std::uint8_t& modrm = call.bytes[call.modrm_at];
    const bool has_sib = modrm < 0xC0 && (modrm & 7) == 4;
    const bool has_rex_b = call.modrm_at >= 2 && (call.bytes[call.modrm_at - 2] & 0xF1) == 0x41;
    // The push would shift an operand that lies on the stack.
    const bool uses_stack = !has_rex_b && (call.bytes[call.modrm_at + has_sib] & 7) == stack_pointer;
    const bool can_shift = has_sib && sequel_ != 0;
    if (call.modrm_at == 0 || (modrm & operation_mask) != near_call || (uses_stack && !can_shift)) {
      return refuse(HookError::Kind::unmovable_instruction, call);
    }
    modrm ^= near_call ^ near_jump;
    push_return_address(call);
    if (!uses_stack) return copy(call);
    copy_past_return_address(std::move(call));
    return {};
  }

  /// Gives an operand on the stack a 32-bit displacement, larger by the return address that was pushed.
  void copy_past_return_address(Instruction jump) {
    const std::size_t displacement_at = jump.modrm_at + 2;
    const std::size_t size = jump.bytes.size() - displacement_at;
    std::int32_t displacement = size == 1 ? static_cast<std::int8_t>(jump.bytes.back()) : 0;
    if (size == 4) std::memcpy(&displacement, &jump.bytes[displacement_at], size);
    jump.bytes[jump.modrm_at] = (jump.bytes[jump.modrm_at] & 0x3F) | 0x80;
    code().insert(code().end(), jump.bytes.begin(), jump.bytes.begin() + displacement_at);
    emit32(displacement + sizeof(std::uint64_t));
  }

  bool is_moved(std::uint64_t address) const {
    return std::ranges::binary_search(prologue_.instructions, address - prologue_.address, {},
                                      [](const auto& moved) -> std::uint64_t { return moved.offset; });
  }

  bool reaches(std::uint64_t from, std::uint64_t to) const {
    return prologue_.mode == CpuMode::x86 ||
           std::in_range<std::int32_t>(static_cast<std::int64_t>(to - from));
  }

  HookError refuse(HookError::Kind kind, const Instruction& instruction) const {
    return {kind, prologue_.address + instruction.offset};
  }

  void emit_distance(std::uint64_t destination) {
    if (is_moved(destination)) inner_branches_.emplace_back(code().size(), destination);
    emit32(destination - (here() + 4));
  }

  void emit(std::initializer_list<std::uint8_t> bytes) {
    for (const std::uint8_t byte : bytes) code().push_back(byte);
  }

  void emit32(std::uint64_t value) {
    emit({0, 0, 0, 0});
    set32(code().size() - 4, value);
  }

  void set32(std::size_t at, std::uint64_t value) { std::memcpy(&code()[at], &value, 4); }
  std::vector<std::uint8_t>& code() { return trampoline_.code; }
  std::uint64_t here() const { return address_ + trampoline_.code.size(); }

  const Prologue& prologue_;
  std::uint64_t address_;
  std::uint64_t sequel_;
  Trampoline trampoline_;
  /// Distances to fill in once every instruction has its place.
  std::vector<std::pair<std::size_t, std::uint64_t>> inner_branches_;
};

}  // namespace

std::size_t max_trampoline_size(const Prologue& prologue) {
  std::size_t size = 0;
  for (const auto& instruction : prologue.instructions) size += instruction.bytes.size() + max_growth;
  return size;
}

Result<Trampoline> relocate(const Prologue& prologue, std::uint64_t address, std::uint64_t sequel) {
  return Relocator(prologue, address, sequel).run();
}

}  // namespace jackin
