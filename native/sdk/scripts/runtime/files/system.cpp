// The system's own calls. MinGW's std::filesystem knows times only to the second.
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#define NOGDI
#define NOUSER
#include <windows.h>
#else
#include <dlfcn.h>
#include <sys/stat.h>

#include <cstdio>
#endif

#include "../platform.hpp"

namespace modu_runtime {

#ifdef _WIN32

bool move_over(NativePath from, NativePath to) { return MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING); }

uint64_t file_stamp(NativePath path) {
  WIN32_FILE_ATTRIBUTE_DATA about;
  if (!GetFileAttributesExW(path, GetFileExInfoStandard, &about)) return 0;
  const FILETIME& time = about.ftLastWriteTime;
  return (uint64_t{time.dwHighDateTime} << 32 | time.dwLowDateTime) * 31 + about.nFileSizeLow;
}

void* find_symbol(void* library, const char* name) {
  return reinterpret_cast<void*>(GetProcAddress(static_cast<HMODULE>(library), name));
}

#else

bool move_over(NativePath from, NativePath to) { return std::rename(from, to) == 0; }

uint64_t file_stamp(NativePath path) {
  struct stat about;
  if (stat(path, &about) != 0) return 0;
#ifdef __APPLE__
  const timespec& time = about.st_mtimespec;
#else
  const timespec& time = about.st_mtim;
#endif
  return ((time.tv_sec * uint64_t{1'000'000'000} + time.tv_nsec) * 31 + about.st_size) * 31 + about.st_ino;
}

void* find_symbol(void* library, const char* name) { return dlsym(library, name); }

#endif

}  // namespace modu_runtime
