#pragma once

#include <string>

#include "../platform.hpp"

namespace modu_runtime {

// WAV or Ogg Vorbis. Throws a Mistake that continues a sentence about the file.
Sound decode_sound(const std::string& bytes);

}  // namespace modu_runtime
