// A crash in words. Nothing here uses the heap.
#pragma once

#include <windows.h>

#include <span>

#include "injector/crash/fixed_text.hpp"

namespace jackin {

using Report = FixedText<16384>;

// The innermost mod on the stack, or nothing.
std::string_view mod_at_fault(std::span<const uintptr_t> stack);

void describe_crash(Report& report, const EXCEPTION_RECORD& exception, std::span<const uintptr_t> stack);

}  // namespace jackin
