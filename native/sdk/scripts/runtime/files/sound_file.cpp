#include "sound_file.hpp"

#define STB_VORBIS_HEADER_ONLY
#include <stb/stb_vorbis.c>

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "mistake.hpp"

namespace modu_runtime {

namespace {

constexpr char kSaveAgain[] = "; save it as PCM WAV or Ogg Vorbis";

template <class Number>
Number little_endian(std::string_view bytes, size_t at) {
  Number number{};
  if (at + sizeof number <= bytes.size()) std::memcpy(&number, bytes.data() + at, sizeof number);
  return number;
}

// A program that wrote to a pipe leaves the last chunk's size too large.
std::string_view wave_chunk(std::string_view bytes, std::string_view name) {
  for (size_t at = 12; at + 8 <= bytes.size();) {
    const size_t size = little_endian<uint32_t>(bytes, at + 4);
    if (bytes.substr(at, 4) == name) return bytes.substr(at + 8, size);
    at += 8 + size + size % 2;
  }
  return {};
}

Sound decode_wave(std::string_view bytes) {
  constexpr int kIntegers = 1, kFloats = 3, kExtensible = 0xFFFE;
  const std::string_view format = wave_chunk(bytes, "fmt "), data = wave_chunk(bytes, "data");
  const int tag = little_endian<uint16_t>(format, 0);
  const int encoding = tag == kExtensible ? little_endian<uint16_t>(format, 24) : tag;
  const size_t width = (little_endian<uint16_t>(format, 14) + 7) / 8;
  const bool is_float = encoding == kFloats && (width == 4 || width == 8);
  if (!is_float && (encoding != kIntegers || width < 1 || width > 4))
    throw Mistake(std::string("is compressed or damaged") + kSaveAgain);
  Sound sound{std::vector<int16_t>(data.size() / width), little_endian<uint16_t>(format, 2),
              little_endian<int32_t>(format, 4)};
  int16_t* sample = sound.samples.data();
  for (size_t at = 0; at + width <= data.size(); at += width) {
    if (is_float) {
      const double level = width == 4 ? little_endian<float>(data, at) : little_endian<double>(data, at);
      *sample++ = static_cast<int16_t>(level == level ? std::clamp(level, -1.0, 1.0) * 32767 : 0);
    } else {
      *sample++ = width == 1 ? (static_cast<uint8_t>(data[at]) - 128) * 256
                             : little_endian<int16_t>(data, at + width - 2);
    }
  }
  return sound;
}

Sound decode_vorbis(std::string_view bytes) {
  Sound sound;
  short* samples = nullptr;
  const int frames =
      stb_vorbis_decode_memory(reinterpret_cast<const unsigned char*>(bytes.data()),
                               static_cast<int>(bytes.size()), &sound.channels, &sound.rate, &samples);
  if (frames > 0) sound.samples.assign(samples, samples + static_cast<size_t>(frames) * sound.channels);
  std::free(samples);
  return sound;
}

}  // namespace

Sound decode_sound(const std::string& bytes) {
  const bool is_wave = bytes.starts_with("RIFF");
  if (!is_wave && !bytes.starts_with("OggS"))
    throw Mistake(std::string("is neither WAV nor Ogg") + kSaveAgain);
  Sound sound = is_wave ? decode_wave(bytes) : decode_vorbis(bytes);
  if (sound.channels < 1 || sound.rate < 1 || sound.frames() == 0)
    throw Mistake(std::string("holds no sound that can be played") + kSaveAgain);
  return sound;
}

}  // namespace modu_runtime
