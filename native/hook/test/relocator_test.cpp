// The bytes that the relocator makes, for addresses and a mode that this process cannot run.
#include "hook/relocator.hpp"

#include <random>

#include "hook/test/test.hpp"

namespace jackin::test {
namespace {

using enum CpuMode;

Result<Trampoline> relocated(CpuMode mode, std::string_view hex, std::uint64_t from, std::uint64_t to) {
  return relocate(must(read_prologue(from_hex(hex), from, mode)), to);
}

void check_x86(std::string_view hex, std::string_view expected, Place place = Place::current()) {
  check(must(relocated(x86, hex, 0x401000, 0x402000), place).code == from_hex(expected), place);
}

void check_far(std::string_view hex, std::string_view expected, Place place = Place::current()) {
  check(must(relocated(x64, hex, 0x140001000, 0x10000), place).code == from_hex(expected), place);
}

const Suite suite{
    {"x86: moves the hot-patch prologue", [] { check_x86("8bff 55 8bec 5d c3", "8bff 55 8bec e9fbefffff"); }},
    {"x86: leaves an absolute operand alone",
     [] { check_x86("8b0578563412 c3", "8b0578563412 e9fbefffff"); }},
    {"x86: takes 0x40 for an instruction, not a prefix",
     [] { check_x86("4040404040 40 c3", "4040404040 e9fbefffff"); }},
    {"x86: widens a short conditional jump",
     [] { check_x86("85c0 7410 90 c3", "85c0 0f840cf0ffff 90 e9f7efffff"); }},
    {"x86: lets a call that reads its return address find the original one",
     [] { check_x86("e800000000 58 c3", "6805104000 e9fbefffff"); }},
    {"x86: wraps a jump around the address space", [] { check_x86("e9fbefafff", "e9fbdfafff"); }},
    {"x86: refuses a 16-bit jump",
     [] {
       check_refused(read_prologue(from_hex("66e91000 cc"), 0x401000, x86),
                     HookError::Kind::unmovable_instruction);
     }},
    {"makes a jump absolute when it is out of reach",
     [] { check_far("e900010000", "ff2500000000 0511004001000000"); }},
    {"skips an absolute jump when a far condition does not hold",
     [] {
       check_far("0f8400010000 c3", "750e ff2500000000 0611004001000000 ff2500000000 0610004001000000");
     }},
    {"refuses a RIP-relative operand that is out of reach, and names its instruction",
     [] {
       const auto result = relocated(x64, "90 8b0500010000 c3", 0x140001000, 0x10000);
       check_refused(result, HookError::Kind::operand_out_of_reach);
       check(result.error().message().starts_with("cannot hook at 0x140001001: the instruction's operand"));
     }},
    {"keeps within the size that it promises, for random bytes",
     [] {
       std::mt19937 random(1);
       int accepted = 0;
       for (int round = 0; round < 20000; ++round) {
         Bytes bytes(random() % 48);
         for (auto& byte : bytes) byte = static_cast<std::uint8_t>(random());
         const auto prologue = read_prologue(bytes, 0x401000, round % 2 ? x86 : x64);
         if (!prologue) continue;
         const auto trampoline = relocate(*prologue, round % 4 ? 0x500000 : 0x7000000000);
         if (!trampoline) continue;
         check(trampoline->code.size() <= max_trampoline_size(*prologue));
         ++accepted;
       }
       check(accepted > 5000);
     }},
};

}  // namespace
}  // namespace jackin::test
