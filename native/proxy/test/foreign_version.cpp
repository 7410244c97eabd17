// Someone else's version.dll, which has one export and an answer of its own.
#include <cstdio>

extern "C" __declspec(dllexport) int VerLanguageNameA(unsigned, char* name, unsigned room) {
  return std::snprintf(name, room, "Foreign");
}
