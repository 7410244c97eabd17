#pragma once

#include <cstdint>

namespace jackin {

// Whether any thread is running in the range or may return into it. Other threads' registers and stacks are
// searched for such an address, so a stale value can give a false yes, but there is no false no. This is what
// lets a hooked call take no lock and keep no count.
bool any_thread_refers_to(uintptr_t start, uintptr_t end);

}  // namespace jackin
