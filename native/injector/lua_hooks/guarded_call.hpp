#pragma once

namespace jackin {

// False if the work ended in a bad address, a bad instruction or a division by zero, and no handler within it
// took that. Its frames are then gone, and no destructor of theirs has run.
extern "C" bool jackin_guarded_call(const void* context, void (*work)(const void*));

template <class Work>
bool guarded_call(const Work& work) {
  return jackin_guarded_call(&work, [](const void* context) { (*static_cast<const Work*>(context))(); });
}

}  // namespace jackin
