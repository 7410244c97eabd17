// Awkward x64 prologues, hooked and run.
#include <windows.h>

#include <cstring>

#include "hook/test/test.hpp"

namespace jackin::test {
namespace {

using enum HookError::Kind;

void check_hookable(std::string_view hex, std::initializer_list<std::pair<int, int>> results,
                    Place place = Place::current()) {
  const Code code(hex);
  const auto check_results = [&](int added) {
    for (const auto& [argument, result] : results) check_equal(code(argument), result + added, place);
  };
  check_results(0);
  {
    const auto hook = Adding<1000>::enable(code.start, place);
    check_results(1000);
  }
  check(code.is_as_written(), place);
  check_results(0);
}

void check_unhookable(std::string_view hex, HookError::Kind kind, Place place = Place::current()) {
  const Code code(hex);
  check_refused(Adding<1>::create(code.start), kind, place);
  check(code.is_as_written(), place);
}

const Suite suite{
    {"moves a RIP-relative load",
     [] {
       check_hookable("8b0501000000 c3 2a000000", {{0, 42}});
     }},
    {"moves a RIP-relative operand that an immediate follows",
     [] {
       // cmp dword [value], 42; sete al; movzx eax, al; ret
       check_hookable("833d070000002a 0f94c0 0fb6c0 c3 2a000000", {{0, 1}});
     }},
    {"moves a short conditional jump",
     [] {
       check_hookable("85c9 7406 b801000000 c3 b802000000 c3", {{5, 1}, {0, 2}});
     }},
    {"moves a near conditional jump",
     [] {
       check_hookable("85c9 0f8406000000 b801000000 c3 b802000000 c3", {{5, 1}, {0, 2}});
     }},
    {"moves a short jump over padding",
     [] {
       check_hookable("eb04 cccccccc 8d4101 c3", {{1, 2}});
     }},
    {"moves jrcxz",
     [] {
       check_hookable("89c9 e306 b801000000 c3 b802000000 c3", {{5, 1}, {0, 2}});
     }},
    {"moves a loop instruction that stays within the patch",
     [] {
       // xor eax, eax; again: nop; loop again; lea eax, [rcx+7]; ret
       check_hookable("31c0 90 e2fd 8d4107 c3", {{3, 7}});
     }},
    {"moves a loop that branches back into the patch from beyond it",
     [] {
       // xor eax, eax; again: add eax, ecx; dec ecx; jnz again; ret
       check_hookable("31c0 01c8 ffc9 75fa c3", {{4, 10}, {1, 1}});
     }},
    {"runs the detour once for a loop that begins at the entry",
     [] {
       // again: sub ecx, 3; cmp ecx, 3; jge again; mov eax, ecx; ret
       check_hookable("83e903 83f903 7df8 89c8 c3", {{11, 2}});
     }},
    {"moves a call",
     [] {
       check_hookable("e803000000 ffc0 c3 8d0409 c3", {{4, 9}});
     }},
    {"gives a moved indirect call its original return address",
     [] {
       // call [pointer]; ret; callee: mov eax, [rsp]; ret; pointer:
       const Code code("ff1505000000 c3 8b0424 c3");
       Bytes pointer(8);
       const std::uint8_t* callee = code.start + 7;
       std::memcpy(pointer.data(), &callee, sizeof callee);
       code.write(pointer, 11);
       const int return_address = code(0);
       const auto hook = Adding<1>::enable(code.start);
       check_equal(code(0), return_address + 1);
     }},
    {"hooks a short function that padding follows",
     [] {
       check_hookable("89c8 c3 cccc", {{3, 3}});
       check_hookable("89c8 c3 0f1f4000", {{3, 3}});
     }},
    {"refuses a short function that another follows", [] { check_unhookable("89c8 c3 31c0 c3", too_short); }},
    {"refuses bytes that are no instruction", [] { check_unhookable("90 06 90909090", undecodable); }},
    {"refuses xbegin", [] { check_unhookable("c7f800000000 c3", unmovable_instruction); }},
    {"refuses code that reads the patched bytes",
     [] { check_unhookable("8b05faffffff c3", unmovable_instruction); }},
    {"refuses a call that would return into the patch",
     [] { check_unhookable("ffd1 909090 c3", unmovable_instruction); }},
    {"refuses a call through the stack", [] { check_unhookable("90 ff542408 c3", unmovable_instruction); }},
    {"refuses a loop with calls that begins inside the patch",
     [] { check_unhookable("4883ec28 e800100000 85c0 75f7 4883c428 c3", unmovable_loop); }},
    {"refuses an instruction that runs off the end of memory",
     [] { check_refused(Adding<1>::create(Code("90 b801", 0x1FFD).start), undecodable); }},
    {"refuses null, unmapped and data addresses",
     [] {
       static std::uint8_t data[16];
       const Code code(increment), unmapped(increment);
       VirtualFree(unmapped.start, 0, MEM_RELEASE);
       for (std::uint8_t* address : {static_cast<std::uint8_t*>(nullptr), unmapped.start, +data}) {
         check_refused(Adding<1>::create(address), not_executable);
         check_refused(InlineHook::create(code.start, address), not_executable);
       }
     }},
};

}  // namespace
}  // namespace jackin::test
