#include <stb/stb_vorbis.c>
