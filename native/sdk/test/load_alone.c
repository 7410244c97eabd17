// load-alone DLL: loads it as a plain injector would, waits for it to start, then calls it as a late loader.
#include <windows.h>

int main(int count, char** arguments) {
  const HMODULE module = count == 2 ? LoadLibraryA(arguments[1]) : NULL;
  if (!module) return 1;
  WIN32_FILE_ATTRIBUTE_DATA file;
  while (!GetFileAttributesExA("starts.txt", GetFileExInfoStandard, &file) || file.nFileSizeLow == 0)
    Sleep(10);
  return ((int (*)(void*, void*))(void (*)(void))GetProcAddress(module, "chumod_init"))(NULL, NULL);
}
