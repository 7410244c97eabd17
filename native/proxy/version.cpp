// version.dll: the way into other games, many of which import it.
#include "proxy/attach.hpp"
#include "proxy/forward.hpp"
#include "proxy/games.hpp"

namespace {

constinit jackin::proxy::Library version{
    .system_name = L"version.dll",
    .chained_name = L"version.original.dll",
    .missing_result = 0,
};

}  // namespace

JACKIN_FORWARD(version, GetFileVersionInfoA, 4)
// Windows exports this one but does not document it.
JACKIN_FORWARD(version, GetFileVersionInfoByHandle, 4)
JACKIN_FORWARD(version, GetFileVersionInfoExA, 5)
JACKIN_FORWARD(version, GetFileVersionInfoExW, 5)
JACKIN_FORWARD(version, GetFileVersionInfoSizeA, 2)
JACKIN_FORWARD(version, GetFileVersionInfoSizeExA, 3)
JACKIN_FORWARD(version, GetFileVersionInfoSizeExW, 3)
JACKIN_FORWARD(version, GetFileVersionInfoSizeW, 2)
JACKIN_FORWARD(version, GetFileVersionInfoW, 4)
JACKIN_FORWARD(version, VerFindFileA, 8)
JACKIN_FORWARD(version, VerFindFileW, 8)
JACKIN_FORWARD(version, VerInstallFileA, 8)
JACKIN_FORWARD(version, VerInstallFileW, 8)
JACKIN_FORWARD(version, VerLanguageNameA, 3)
JACKIN_FORWARD(version, VerLanguageNameW, 3)
JACKIN_FORWARD(version, VerQueryValueA, 4)
JACKIN_FORWARD(version, VerQueryValueW, 4)

/// The installer tells this version.dll from anyone else's by this export.
extern "C" __declspec(dllexport) int jackin_proxy_version() { return 1; }

const jackin::proxy::Profile jackin::proxy::profile{
    .is_game = [] { return !is_legacy_collection() && is_configured_exe(); },
    .attach_export = "jackin_attach_generic",
};

extern "C" BOOL WINAPI DllMain(HINSTANCE, DWORD reason, void*) {
  if (reason == DLL_PROCESS_ATTACH) {
    jackin::proxy::start_forwarding(version);
    jackin::proxy::attach_injector(version);
  }
  return TRUE;
}
