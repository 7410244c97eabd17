// The machine code between a hooked instruction and C++.
#pragma once

#include "hook/registers.hpp"

namespace jackin::mid {

/// Gets the registers, and what the gate's caller pushed. Returns the address at which to go on.
using Arrival = const void* (*)(Registers& registers, void* pushed);

/// To be called with one value pushed, which it pops. It keeps every register, whatever the stack's
/// alignment. There is one gate, so `arrival` must always be the same.
const void* open_gate(Arrival arrival);

/// The address of a lone `ret`.
const void* return_at_once();

/// Calls code with the registers and stack arguments of a function's entry, and stores those that it returns.
void call_with(Registers& registers, const void* code);

}  // namespace jackin::mid
