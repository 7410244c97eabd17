// Calls into dxgi.dll, directly and by way of Direct3D 11.
#include <d3d11.h>
#include <dxgi.h>
#include <wrl/client.h>

#include "test-game/record.hpp"
#include "test-game/step.hpp"

namespace test_game {
namespace {

using Microsoft::WRL::ComPtr;

/// create-factory: this call is what makes the exe import dxgi.dll.
void create_factory(Arguments) {
  ComPtr<IDXGIFactory1> factory;
  const HRESULT result = CreateDXGIFactory1(__uuidof(IDXGIFactory1), &factory);
  Event("create-factory").number("result", result).flag("created", factory != nullptr).write();
}

/// call-dxgi EXPORT: passes the numbers 1 to 12, so it suits only a fixture's export or a missing one.
void call_dxgi(Arguments arguments) {
  using Function = HRESULT WINAPI(int, int, int, int, int, int, int, int, int, int, int, int);
  // By its path: once the system's is loaded too, the bare name may mean either.
  auto* function = find_function<Function>(L".\\dxgi.dll", ascii(arguments[0]));
  Event("call-dxgi").number("result", function(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)).write();
}

/// present: shows one frame in a window of its own.
void present(Arguments) {
  DXGI_SWAP_CHAIN_DESC description{};
  description.BufferDesc.Format = DXGI_FORMAT_R8G8B8A8_UNORM;
  description.SampleDesc.Count = 1;
  description.BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT;
  description.BufferCount = 1;
  description.OutputWindow =
      CreateWindowExA(0, "STATIC", nullptr, WS_POPUP, 0, 0, 64, 64, nullptr, nullptr, nullptr, nullptr);
  description.Windowed = TRUE;

  auto* create =
      find_function<decltype(D3D11CreateDeviceAndSwapChain)>(L"d3d11.dll", "D3D11CreateDeviceAndSwapChain");
  ComPtr<IDXGISwapChain> swap_chain;
  ComPtr<ID3D11Device> device;
  HRESULT result = create(nullptr, D3D_DRIVER_TYPE_HARDWARE, nullptr, 0, nullptr, 0, D3D11_SDK_VERSION,
                          &description, &swap_chain, &device, nullptr, nullptr);
  if (SUCCEEDED(result)) result = swap_chain->Present(0, 0);
  Event("present").number("result", result).write();
}

}  // namespace

Steps graphics_steps() {
  return {{L"create-factory", 0, create_factory}, {L"call-dxgi", 1, call_dxgi}, {L"present", 0, present}};
}

}  // namespace test_game
