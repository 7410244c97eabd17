// Hooks at any instruction beside each other, and beside another library's.
#include <cstring>

#include "hook/original_code.hpp"
#include "hook/prologue.hpp"
#include "hook/relocator.hpp"
#include "hook/test/mid_test.hpp"

namespace jackin::test {
namespace {

/// As Rust's libraries do it: at least 14 bytes move, whichever jump is then written. It adds 1000 to eax.
void hook_as_a_stranger(const Code& code, std::size_t at, bool is_near) {
  const auto address = [](const std::uint8_t* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); };
  static std::size_t used = 0;
  const std::size_t trampoline = 0x800 + 0x100 * (used++ % 16);
  Prologue moved{address(code.start + at), CpuMode::x64, {}};
  for (std::size_t size = 0; size < 14; size = moved.instructions.back().end()) {
    moved.instructions.push_back(*read_instruction({code.start + at + size, 15}, moved.address + size));
    moved.instructions.back().offset = size;
  }
  code.write(from_hex("05e8030000"), trampoline);
  code.write(must(relocate(moved, address(code.start + trampoline + 5))).code, trampoline + 5);
  Bytes jump = from_hex(is_near ? "e9 00000000" : "ff25 00000000 0000000000000000");
  const std::uint64_t operand = is_near ? trampoline - (at + 5) : address(code.start + trampoline);
  std::memcpy(&jump[is_near ? 1 : 6], &operand, is_near ? 4 : 8);
  code.write(jump, at);
}

/// For both of the stranger's jumps, and each instruction that it moves or that follows them.
void for_each_overlap(auto check_one) {
  for (const bool is_near : {false, true}) {
    for (int later = 0; later < 7; ++later) check_one(Code(sums), is_near, later);
  }
}

std::string conflicts;

MidHook::Options owned_by(const char* owner, int order = 0) {
  const auto note = [](const std::string& skipper, const std::string& skipped, const void*) {
    conflicts += skipper + ">" + skipped + " ";
  };
  return {.handler = nullptr, .order = {order}, .on_conflict = note, .owner = owner};
}

const Suite suite{
    {"runs the hooks of one place in their order",
     [] {
       const Code code(increment);
       const auto appending = [](int digit) {
         return [=](Hit& hit) { (hit.registers.general[Registers::rbx] *= 10) += digit; };
       };
       const Watch third(code.start + 3, appending(3), owned_by("c", 2));
       const Watch first(code.start + 3, appending(1), owned_by("a", 1));
       Watch second(code.start + 3, appending(2), owned_by("b", 1));
       check_equal(code(0), 124);
       second.hook = {};
       check_equal(code(0), 14);
     }},
    {"tells of a hook that resumes past another owner's",
     [] {
       const Code code(sums);
       keep_original({code.start, code.written.size()});
       const Watch skipping(code.start, resuming_at(code.start + 20), owned_by("a"));
       const Watch own(code.start + 2, {}, owned_by("a")), beyond(code.start + 20, {}, owned_by("beyond"));
       code(0);
       check(conflicts.empty());
       const Watch same(code.start, {}, owned_by("same")), between(code.start + 5, {}, owned_by("between"));
       code.write(from_hex("e9 00010000"), 14);
       code(0);
       code(0);
       check(conflicts == "a>same a>between a> ");
       check_equal(same.hits + between.hits, 0);
       check_equal(beyond.hits, 3);
     }},
    {"hooks at or within the bytes that another library has hooked",
     [] {
       for_each_overlap([](const Code& code, bool is_near, int later) {
         keep_original({code.start, code.written.size()});
         hook_as_a_stranger(code, 2, is_near);
         const std::uint8_t* const place = code.start + 2 + 3 * later;
         Watch watch(place, [&](Hit& hit) {
           check_equal(hit.registers.rip, reinterpret_cast<std::intptr_t>(place));
         });
         check_equal(code(0), 1127);
         watch.handler = resuming_at(place + 3);
         check_equal(code(0), (later == 0 ? 127 : 1127) - (1 << later));
         check_equal(watch.hits, 2);
         watch.hook = {};
         check_equal(code(0), 1127);
       });
     }},
    {"keeps working when another library hooks over it",
     [] {
       for_each_overlap([](const Code& code, bool is_near, int later) {
         Watch watch(code.start + 2 + 3 * later);
         check_equal(code(0), 127);
         hook_as_a_stranger(code, 2, is_near);
         check_equal(code(0), 1127);
         watch.handler = resuming_at(code.start + 5 + 3 * later);
         check_equal(code(0), 1127 - (1 << later));
         check_equal(watch.hits, 3);
         watch.hook = {};
         check_equal(code(0), 1127);
       });
     }},
    {"makes way for a library that hooks within its jump, or anywhere near",
     [] {
       for (const int own : {0, 2, 5, 8, 11, 14, 17, 20}) {
         for (const bool is_near : {false, true}) {
           const Code code(sums);
           const Watch watch(code.start + own);
           Watch ended(code.start + own);
           MidHook::lift_all();
           check(std::memcmp(code.start, code.written.data(), code.written.size()) == 0);
           ended.hook = {};
           hook_as_a_stranger(code, 5, is_near);
           MidHook::put_all_back();
           check_equal(code(0), 1127);
           check_equal(watch.hits, 1);
           check_equal(ended.hits, 0);
         }
       }
     }},
    {"tells of a hook that cannot be put back",
     [] {
       const Code code(sums);
       const Watch watch(code.start + 5, {}, owned_by("a"));
       MidHook::lift_all();
       code.write(from_hex("e9 00010000"), 2);
       MidHook::put_all_back();
       check(conflicts == ">a ");
     }},
    {"finds the instructions that another library has moved, up to a branch that it has rewritten",
     [] {
       // mov eax, ecx; add eax, 1; test ecx, ecx; jz end; add eax, 2; add eax, 4; end: ret
       const Code code("89c8 83c001 85c9 7406 83c002 83c004 c3");
       keep_original({code.start, code.written.size()});
       // push rbx; pop rbx; the same, with jnz over a jump to the ret; a jump back
       code.write(from_hex("53 5b 89c8 83c001 85c9 7502 eb0b 83c002 83c004 e9f7feffff c3"), 0x100);
       code.write(from_hex("e9fb000000"));
       const Watch overwritten(code.start + 2), moved(code.start + 5), branch(code.start + 7);
       check_refused(try_hook(code.start + 9), HookError::Kind::under_another_hook);
       check_equal(code(0) + code(10), 18);
       check_equal(overwritten.hits + moved.hits + branch.hits, 6);
     }},
    {"refuses an instruction that another library has overwritten, if it cannot be found",
     [] {
       const Code code(sums);
       keep_original({code.start, code.written.size()});
       code.write(from_hex("e9 00010000"), 2);
       check_refused(try_hook(code.start + 5), HookError::Kind::under_another_hook);
     }},
    {"shares a function with an inline hook, whichever comes first",
     [] {
       for (const int at : {0, 2, 5}) {
         const Code early(sums), late(sums);
         const auto before = Adding<1000>::enable(early.start);
         const Watch second(early.start + at), first(late.start + at);
         const auto after = Adding<2000>::enable(late.start);
         check_equal(early(0) + late(0), 3254);
         check_equal(first.hits + second.hits, 2);
       }
     }},
};

}  // namespace
}  // namespace jackin::test
