// Direct3D is loaded only when there is something to draw, so that a warm launch does not pay for it.
#pragma once

#include <d3d11.h>
#include <wrl/client.h>

namespace jackin {

using Microsoft::WRL::ComPtr;

// With a device of its own. Throws a Failure.
ComPtr<IDXGISwapChain> create_swap_chain(HWND window);

// Throws a Failure for an error code.
void check(HRESULT result, const char* action);

}  // namespace jackin
