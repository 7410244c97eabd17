#include "injector/base/direct3d.hpp"

#include <d3dcompiler.h>

#include "injector/base/win32.hpp"

namespace jackin {

void check(HRESULT result, const char* action) {
  if (FAILED(result))
    throw Failure(std::string("Direct3D cannot ") + action + " (" + hex(static_cast<DWORD>(result)) + ")");
}

ComPtr<IDXGISwapChain> create_swap_chain(HWND window) {
  const auto create = find_export<decltype(&D3D11CreateDeviceAndSwapChain)>(LoadLibraryW(L"d3d11.dll"),
                                                                            "D3D11CreateDeviceAndSwapChain");
  if (!create) throw Failure("d3d11.dll cannot be loaded");
  DXGI_SWAP_CHAIN_DESC description{};
  description.BufferDesc.Format = DXGI_FORMAT_R8G8B8A8_UNORM;
  description.SampleDesc.Count = 1;
  description.BufferUsage = DXGI_USAGE_RENDER_TARGET_OUTPUT;
  description.BufferCount = 1;
  description.OutputWindow = window;
  description.Windowed = TRUE;
  ComPtr<IDXGISwapChain> swap_chain;
  HRESULT result = E_FAIL;
  for (const D3D_DRIVER_TYPE driver : {D3D_DRIVER_TYPE_HARDWARE, D3D_DRIVER_TYPE_WARP}) {
    ComPtr<ID3D11Device> device;
    if (FAILED(result))
      result = create(nullptr, driver, nullptr, 0, nullptr, 0, D3D11_SDK_VERSION, &description, &swap_chain,
                      &device, nullptr, nullptr);
  }
  check(result, "create a device");
  // Alt+Enter would make it full-screen, and DXGI forbids releasing it in that state.
  if (ComPtr<IDXGIFactory> factory; SUCCEEDED(swap_chain->GetParent(__uuidof(IDXGIFactory), &factory)))
    factory->MakeWindowAssociation(window, DXGI_MWA_NO_ALT_ENTER);
  return swap_chain;
}

}  // namespace jackin

// Dear ImGui's renderer calls this. Defining it here keeps the shader compiler out of the injector's imports.
extern "C" HRESULT WINAPI D3DCompile(const void* source, SIZE_T size, const char* name,
                                     const D3D_SHADER_MACRO* macros, ID3DInclude* include, const char* entry,
                                     const char* target, UINT flags, UINT effect_flags, ID3DBlob** shader,
                                     ID3DBlob** errors) {
  static const auto compile =
      jackin::find_export<decltype(&D3DCompile)>(LoadLibraryW(L"d3dcompiler_47.dll"), "D3DCompile");
  return compile ? compile(source, size, name, macros, include, entry, target, flags, effect_flags, shader,
                           errors)
                 : E_NOTIMPL;
}
