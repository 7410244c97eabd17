// Hooks at any instruction, in awkward code.
#include <windows.h>

#include <algorithm>
#include <map>
#include <random>
#include <stdexcept>
#include <thread>

#include "hook/prologue.hpp"
#include "hook/test/mid_test.hpp"

extern "C" int framed(int argument, int (*callee)(int));
extern "C" const std::uint8_t framed_call[], framed_table[];

// A function with unwind data that ends in a jump table, as MSVC's do. It gives callee(argument) + 1.
__asm__(R"(
    .intel_syntax noprefix
    .text
    .globl framed, framed_call, framed_table
    .seh_proc framed
framed:
    sub rsp, 0x28
    .seh_stackalloc 0x28
    .seh_endprologue
framed_call:
    call rdx
    inc eax
    add rsp, 0x28
    ret
framed_table:
    .long 0x01020304
    .seh_endproc
    .att_syntax
)");

namespace jackin::test {
namespace {

using enum HookError::Kind;

std::vector<std::size_t> instruction_starts(const Code& code) {
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at < code.written.size();) {
    starts.push_back(at);
    at += read_instruction(std::span(code.written).subspan(at), 0)->bytes.size();
  }
  return starts;
}

/// How often each instruction runs for an argument, as the processor's single steps tell.
std::map<const void*, int> steps;

LONG CALLBACK count_step(EXCEPTION_POINTERS* exception) {
  if (exception->ExceptionRecord->ExceptionCode != EXCEPTION_SINGLE_STEP) return EXCEPTION_CONTINUE_SEARCH;
  const auto counted = steps.find(exception->ExceptionRecord->ExceptionAddress);
  if (counted == steps.end()) return EXCEPTION_CONTINUE_EXECUTION;
  ++counted->second;
  exception->ContextRecord->EFlags |= 0x100;
  return EXCEPTION_CONTINUE_EXECUTION;
}

int run_in_steps(const Code& code, int argument) {
  [[maybe_unused]] static void* const handler = AddVectoredExceptionHandler(TRUE, count_step);
  // pushfq; or dword [rsp], 0x100; popfq; jmp rdx
  static const Code stepper("9c 810c2400010000 9d ffe2");
  steps.clear();
  for (const std::size_t at : instruction_starts(code)) steps[code.start + at] = 0;
  return reinterpret_cast<int (*)(int, void*)>(stepper.start)(argument, code.start);
}

/// Hooks random sets of its instructions, in random orders, and ends them in others.
void check_any_hooks(std::string_view hex, std::initializer_list<int> arguments,
                     Place place = Place::current()) {
  const Code code(hex);
  std::mt19937 random(1);
  for (const int argument : arguments) {
    const int result = run_in_steps(code, argument);
    check(steps[code.start] > 0, place);
    for (int round = 0; round < 12; ++round) {
      auto starts = instruction_starts(code);
      std::ranges::shuffle(starts, random);
      std::vector<std::pair<const void*, std::unique_ptr<Watch>>> watches;
      const auto check_run = [&] {
        check_equal(code(argument), result, place);
        for (auto& [address, watch] : watches) check_equal(watch->hits.exchange(0), steps[address], place);
      };
      for (const std::size_t at : std::span(starts).first(1 + random() % starts.size())) {
        watches.emplace_back(code.start + at, std::make_unique<Watch>(code.start + at));
        check_run();
      }
      for (std::ranges::shuffle(watches, random); !watches.empty(); check_run()) watches.pop_back();
      check(code.is_as_written(), place);
    }
  }
}

int twice(int argument) { return 2 * argument; }

const Suite suite{
    {"hooks any set of instructions, among loops, branches, calls and RIP-relative operands",
     [] {
       check_any_hooks(sums, {0});
       // xor eax, eax; again: inc eax; inc eax; dec ecx; jnz again; ret
       check_any_hooks("31c0 ffc0 ffc0 ffc9 75f8 c3", {1, 3});
       // test ecx, ecx; jz else; mov al, 1; jmp end; else: mov al, 2; end: movzx eax, al; ret
       check_any_hooks("85c9 7404 b001 eb02 b002 0fb6c0 c3", {0, 1});
       // xor eax, eax; jrcxz end; again: inc eax; loop again; end: ret
       check_any_hooks("89c9 31c0 e304 ffc0 e2fc c3", {0, 2});
       // lea rdx, [inner]; call rdx; call inner; add eax, [rip + 0x100]; ret; inner: inc ecx; mov eax, ecx;
       // ret
       check_any_hooks("488d150e000000 ffd2 e807000000 030500010000 c3 ffc1 89c8 c3", {5});
       // lea rdx, [inner]; push rdx; push rcx; call [rsp + 8]; pop rcx; call [rsp]; pop rdx; ret; inner: inc
       // eax
       check_any_hooks("31c0 488d150c000000 52 51 ff542408 59 ff1424 5a c3 ffc0 c3", {0});
       // As through a jump table: lea rdx, [first]; lea rdx, [rdx + 2 * rcx]; xor eax, eax; jmp rdx; three
       // inc eax
       check_any_hooks("89c9 488d1508000000 488d144a 31c0 ffe2 ffc0 ffc0 ffc0 c3", {0, 1, 2, 3});
     }},
    {"resumes at any instruction, even one that has been moved or has a hook",
     [] {
       const Code code(sums);
       for (int skipped = 0; skipped <= 7; ++skipped) {
         const Watch skipping(code.start + 2, resuming_at(code.start + 2 + 3 * skipped));
         check_equal(code(0), 128 - (1 << skipped));
         const Watch later(code.start + 2 + 3 * std::max(skipped, 1));
         check_equal(code(0), 128 - (1 << skipped));
         check_equal(later.hits, 1);
       }
       int again = 2;
       const Watch looping(code.start + 5, [&](Hit& hit) {
         if (again-- > 0) must(hit.resume_at(code.start + 2));
       });
       check_equal(code(0), 129);
     }},
    {"refuses to hook or resume inside an instruction, or outside the function",
     [] {
       const Code code(std::string(sums) + "cc cc 90 c3", 0x10);
       const Watch leaf(code.start + 5, [&](Hit& hit) {
         for (const int at : {1, 3, 6, 7, 9, 31})
           check_refused(hit.resume_at(code.start + at), inside_instruction);
         for (const int at : {-1, 33, 35, 0x1800})
           check_refused(hit.resume_at(code.start + at), outside_function);
         check_refused(hit.resume_at(nullptr), not_executable);
       });
       check_equal(code(0), 127);
       const Watch with_frame(framed_call, [&](Hit& hit) {
         check_refused(hit.resume_at(framed_call + 1), inside_instruction);
         check_refused(hit.resume_at(reinterpret_cast<void*>(twice)), outside_function);
       });
       check_equal(framed(4, twice), 9);
       check_equal(leaf.hits + with_frame.hits, 2);
       check_refused(try_hook(framed_call + 3), inside_instruction);
       check_refused(try_hook(framed_call, true), not_an_entry);
       // again: dec ecx; nop; nop; nop; jnz again; ret
       check_refused(try_hook(Code("ffc9 909090 75f9 c3").start, true), loops_to_entry);
       check_refused(try_hook(&steps), not_executable);
     }},
    {"leaves the data after a function's last instruction alone",
     [] {
       const Watch watch(framed_table - 1);
       check_equal(framed(4, twice), 9);
       check_equal(watch.hits, 1);
       check(std::ranges::equal(std::span(framed_table, 4), from_hex("04030201")));
     }},
    {"lets exceptions unwind from a moved call and from a handler",
     [] {
       const auto catches = [](int (*callee)(int)) {
         try {
           framed(0, callee);
         } catch (const std::range_error&) {
           return true;
         }
         return false;
       };
       const Watch at_call(framed_call);
       check(catches([](int) -> int { throw std::range_error(""); }));
       const Watch after_call(framed_call + 2, [](Hit&) { throw std::range_error(""); });
       check(catches(twice));
     }},
    {"runs the rest of a function from its entry, with its stack arguments, or leaves it",
     [] {
       // mov eax, [rsp + 0x38]; add eax, ecx; cvtsd2si ecx, xmm1; add eax, ecx; ret
       const Code code("8b442438 01c8 f20f2dc9 01c8 c3");
       const auto function = reinterpret_cast<int (*)(int, double, int, int, int, int, int)>(code.start);
       const Watch after(code.start, [](Hit& hit) {
         hit.call_rest(hit.registers);
         hit.registers.general[Registers::rax] *= 2;
         hit.leave();
       });
       check_equal(function(1, 20, 0, 0, 0, 0, 300), 642);
       const Watch instead(code.start, [](Hit& hit) {
         hit.registers.general[Registers::rax] = 7;
         hit.leave();
       });
       check_equal(function(1, 20, 0, 0, 0, 0, 300), 14);
     }},
    {"places and ends hooks at any instruction while threads run the code",
     [] {
       const Code code(sums);
       std::atomic<bool> is_over = false;
       std::atomic<int> runs = 0;
       const auto run = [&] {
         for (; !is_over; ++runs) check_equal(code(1), 128);
       };
       const std::jthread first(run), second(run);
       std::mt19937 random(1);
       std::array<MidHook, 3> hooks;
       for (int round = 0; round < 600 || runs < 10000; ++round)
         hooks[round % 3] = must(try_hook(code.start + 2 + 3 * (random() % 11)));
       is_over = true;
     }},
};

}  // namespace
}  // namespace jackin::test
