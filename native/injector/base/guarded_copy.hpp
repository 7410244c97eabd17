#pragma once

#include <cstddef>

namespace jackin {

// Copies memory that another thread may unmap at any moment. False, with part of it copied, if that happened.
// Unlike ReadProcessMemory it makes no system call, which under Wine would take longer than the copy.
bool guarded_copy(void* to, const void* from, size_t size);

}  // namespace jackin
