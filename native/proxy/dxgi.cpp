// dxgi.dll: the game imports it, so Windows loads this one from beside the exe.
#include "proxy/attach.hpp"
#include "proxy/forward.hpp"
#include "proxy/games.hpp"

namespace {

constinit jackin::proxy::Library dxgi{
    .system_name = L"dxgi.dll",
    .chained_name = L"dxgi.original.dll",
    .missing_result = static_cast<DWORD>(E_NOTIMPL),
};

/// The argument count of exports with no published signature: more than any is known to take.
constexpr std::size_t undocumented = 12;
static_assert(sizeof(void*) == 8, "only x64 allows a generous argument count");

}  // namespace

JACKIN_FORWARD(dxgi, CreateDXGIFactory, 2)
JACKIN_FORWARD(dxgi, CreateDXGIFactory1, 2)
JACKIN_FORWARD(dxgi, CreateDXGIFactory2, 3)
JACKIN_FORWARD(dxgi, DXGIDeclareAdapterRemovalSupport, 0)
JACKIN_FORWARD(dxgi, DXGIDisableVBlankVirtualization, 0)
JACKIN_FORWARD(dxgi, DXGIGetDebugInterface1, 3)

JACKIN_FORWARD(dxgi, ApplyCompatResolutionQuirking, undocumented)
JACKIN_FORWARD(dxgi, CompatString, undocumented)
JACKIN_FORWARD(dxgi, CompatValue, undocumented)
JACKIN_FORWARD(dxgi, DXGID3D10CreateDevice, undocumented)
JACKIN_FORWARD(dxgi, DXGID3D10CreateLayeredDevice, undocumented)
JACKIN_FORWARD(dxgi, DXGID3D10ETWRundown, undocumented)
JACKIN_FORWARD(dxgi, DXGID3D10GetLayeredDeviceSize, undocumented)
JACKIN_FORWARD(dxgi, DXGID3D10RegisterLayers, undocumented)
JACKIN_FORWARD(dxgi, DXGIDumpJournal, undocumented)
JACKIN_FORWARD(dxgi, DXGIReportAdapterConfiguration, undocumented)
JACKIN_FORWARD(dxgi, DXGIRevertToSxS, undocumented)
JACKIN_FORWARD(dxgi, PIXBeginCapture, undocumented)
JACKIN_FORWARD(dxgi, PIXEndCapture, undocumented)
JACKIN_FORWARD(dxgi, PIXGetCaptureState, undocumented)
JACKIN_FORWARD(dxgi, SetAppCompatStringPointer, undocumented)
JACKIN_FORWARD(dxgi, UpdateHMDEmulationStatus, undocumented)

/// The installer tells this dxgi.dll from anyone else's by this export.
extern "C" __declspec(dllexport) int jackin_proxy_version() { return 1; }

const jackin::proxy::Profile jackin::proxy::profile{
    .is_game = is_legacy_collection,
    .attach_export = "jackin_attach",
};

extern "C" BOOL WINAPI DllMain(HINSTANCE, DWORD reason, void*) {
  if (reason == DLL_PROCESS_ATTACH) {
    jackin::proxy::start_forwarding(dxgi);
    jackin::proxy::attach_injector(dxgi);
  }
  return TRUE;
}
