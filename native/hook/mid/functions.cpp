#include "hook/mid/functions.hpp"

#include <windows.h>

#include "hook/code_memory.hpp"
#include "hook/original_code.hpp"
#include "hook/prologue.hpp"

namespace jackin::mid {
namespace {

using enum HookError::Kind;

/// How far a function without unwind data is taken to reach from a place.
constexpr std::size_t leaf_reach = 0x1000;
constexpr std::uint8_t chained_flag = 4 << 3;

/// Where the function starts. A compiler splits one into stretches, each chained to an earlier one.
const std::uint8_t* entry_of(const std::uint8_t* address) {
  DWORD64 base;
  const RUNTIME_FUNCTION* stretch = RtlLookupFunctionEntry(address_of(address), &base, nullptr);
  const auto* const image = reinterpret_cast<const std::uint8_t*>(base);
  while (stretch) {
    const std::uint8_t* const unwind = image + stretch->UnwindData;
    if (!(unwind[0] & chained_flag)) return image + stretch->BeginAddress;
    const std::size_t codes = (unwind[2] + 1) & ~1;
    stretch = reinterpret_cast<const RUNTIME_FUNCTION*>(unwind + 4 + 2 * codes);
  }
  return nullptr;
}

/// Reads the original instructions one after another, until `is_wanted` takes one and its address.
bool has_instruction(std::span<const std::uint8_t> code, auto is_wanted) {
  const auto bytes = original_of(executable_bytes(code.data(), code.size()));
  for (std::size_t at = 0; at < bytes.size();) {
    const auto instruction = read_instruction(std::span(bytes).subspan(at), address_of(&code[at]));
    if (!instruction) return false;
    if (is_wanted(*instruction, &code[at])) return true;
    at += instruction->bytes.size();
  }
  return false;
}

bool leads_to(const std::uint8_t* from, const std::uint8_t* address) {
  return has_instruction({from, address + longest_instruction},
                         [&](const Instruction&, const std::uint8_t* at) { return at == address; });
}

/// Without unwind data, only the hook's place is known to start an instruction. Going back, the start of the
/// function is taken to be the last aligned address that follows a `ret` or padding.
Result<void> check_resume_in_leaf(const std::uint8_t* place, const std::uint8_t* address) {
  const HookError outside{outside_function, address_of(address)};
  if (std::max(place, address) - std::min(place, address) > std::ptrdiff_t{leaf_reach}) return outside;
  const std::uint8_t* from = place;
  if (address < place) {
    from -= address_of(from) % 16;
    for (; place - from < std::ptrdiff_t{leaf_reach}; from -= 16) {
      const auto before = original_of(executable_bytes(from - 1, 1));
      if ((before.empty() || before[0] == trap || before[0] == 0xC3) && leads_to(from, place)) break;
    }
    if (address < from) return outside;
  }
  if (!leads_to(from, address)) return HookError{inside_instruction, address_of(address)};
  const bool crosses_padding =
      has_instruction({std::min(place, address), std::max(place, address)},
                      [](const Instruction& one, const std::uint8_t*) { return one.bytes[0] == trap; });
  return crosses_padding ? Result<void>(outside) : Result<void>();
}

bool starts_loop(const std::uint8_t* entry) {
  const auto prologue =
      read_prologue(original_of(executable_bytes(entry, scan_size)), address_of(entry), CpuMode::x64);
  return prologue && std::ranges::any_of(prologue->instructions, [&](const Instruction& one) {
           return one.is_jump() && one.destination == address_of(entry);
         });
}

}  // namespace

std::span<const std::uint8_t> function_around(const std::uint8_t* address) {
  DWORD64 base;
  const RUNTIME_FUNCTION* const stretch = RtlLookupFunctionEntry(address_of(address), &base, nullptr);
  if (!stretch) return {};
  return {reinterpret_cast<const std::uint8_t*>(base + stretch->BeginAddress),
          stretch->EndAddress - stretch->BeginAddress};
}

Result<void> check_place(const std::uint8_t* place, bool needs_entry) {
  if (executable_bytes(place, 1).empty()) return HookError{not_executable, address_of(place)};
  if (needs_entry && starts_loop(place)) return HookError{loops_to_entry, address_of(place)};
  const auto function = function_around(place);
  if (function.empty()) return {};
  if (!leads_to(function.data(), place)) return HookError{inside_instruction, address_of(place)};
  if (needs_entry && entry_of(place) != place) return HookError{not_an_entry, address_of(place)};
  return {};
}

Result<void> check_resume(const std::uint8_t* place, const std::uint8_t* address) {
  const auto first = original_of(executable_bytes(address, 1));
  if (first.empty()) return HookError{not_executable, address_of(address)};
  const std::uint8_t* const entry = entry_of(address);
  const HookError outside{outside_function, address_of(address)};
  if (entry != entry_of(place)) return outside;
  const auto checked = entry ? check_place(address, false) : check_resume_in_leaf(place, address);
  return checked && first[0] == trap ? outside : checked;
}

bool is_branched_to(const std::uint8_t* place, const std::uint8_t* address) {
  if (function_around(address).data() == address) return true;
  const auto function = function_around(place);
  return has_instruction(function.empty() ? std::span(place, scan_size) : function,
                         [&](const Instruction& one, const std::uint8_t*) {
                           return one.is_jump() && one.destination == address_of(address);
                         });
}

}  // namespace jackin::mid
