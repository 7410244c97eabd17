#include "hook/result.hpp"

#include <charconv>
#include <iterator>

namespace jackin {

const char* HookError::cause() const {
  using enum HookError::Kind;
  switch (kind) {
    case empty_hook:
      return "the hook is empty; create it first";
    case not_executable:
      return "there is no executable memory there; check the address";
    case undecodable:
      return "the bytes there are not an instruction; check the address";
    case too_short:
      return "the function is shorter than a 5-byte jump; hook its caller";
    case unmovable_instruction:
      return "the instruction there cannot be moved; hook a later one";
    case unmovable_loop:
      return "a loop that makes calls begins within the first 5 bytes; hook the loop's first instruction";
    case operand_out_of_reach:
      return "the instruction's operand is over 2 GiB from the trampoline; hook a later one";
    case no_near_memory:
      return "no memory is free within 2 GiB of it; create the hook earlier";
    case not_writable:
      return "the system refuses to make the code writable";
    case target_changed:
      return "the code has changed since the hook was created; create it again";
    case inside_instruction:
      return "that is inside an instruction; count the bytes up to the start of one";
    case outside_function:
      return "that is outside the hooked function; choose an instruction within it";
    case not_an_entry:
      return "no function starts there; give the place of its first instruction";
    case loops_to_entry:
      return "a loop starts where the function does, so each round would count as a call; hook its caller";
    case under_another_hook:
      return "another mod's hook has moved that instruction; hook an earlier or a later one";
  }
  return "unknown cause";
}

std::string HookError::message() const {
  char digits[16];
  char* end = std::to_chars(std::begin(digits), std::end(digits), address, 16).ptr;
  return "cannot hook at 0x" + std::string(digits, end) + ": " + cause();
}

}  // namespace jackin
