#include "injector/ui/canvas.hpp"

#include <backends/imgui_impl_dx11.h>
#include <imgui_internal.h>

#include <algorithm>
#include <cstring>

#include "injector/base/win32.hpp"
#include "injector/ui/theme.hpp"

namespace jackin {

namespace {

thread_local Canvas* drawn_canvas;

// What Dear ImGui's renderer changes and does not put back by itself.
class SavedState {
 public:
  explicit SavedState(ID3D11DeviceContext& context) : context_(context) {
    context.OMGetRenderTargets(std::size(targets_), targets_, &depth_);
    context.HSGetShader(&hull_, nullptr, nullptr);
    context.DSGetShader(&domain_, nullptr, nullptr);
    context.CSGetShader(&compute_, nullptr, nullptr);
  }
  SavedState(const SavedState&) = delete;
  ~SavedState() {
    context_.OMSetRenderTargets(std::size(targets_), targets_, depth_.Get());
    context_.HSSetShader(hull_.Get(), nullptr, 0);
    context_.DSSetShader(domain_.Get(), nullptr, 0);
    context_.CSSetShader(compute_.Get(), nullptr, 0);
    for (ID3D11RenderTargetView* target : targets_) {
      if (target) target->Release();
    }
  }

 private:
  ID3D11DeviceContext& context_;
  ID3D11RenderTargetView* targets_[D3D11_SIMULTANEOUS_RENDER_TARGET_COUNT]{};
  ComPtr<ID3D11DepthStencilView> depth_;
  ComPtr<ID3D11HullShader> hull_;
  ComPtr<ID3D11DomainShader> domain_;
  ComPtr<ID3D11ComputeShader> compute_;
};

DXGI_FORMAT without_srgb(DXGI_FORMAT format) {
  if (format == DXGI_FORMAT_R8G8B8A8_UNORM_SRGB) return DXGI_FORMAT_R8G8B8A8_UNORM;
  return format == DXGI_FORMAT_B8G8R8A8_UNORM_SRGB ? DXGI_FORMAT_B8G8R8A8_UNORM : format;
}

}  // namespace

ComPtr<ID3D11Device> device_of(IDXGISwapChain& swap_chain) {
  ComPtr<ID3D11Device> device;
  check(swap_chain.GetDevice(__uuidof(ID3D11Device), &device), "give the swap chain's device");
  return device;
}

HWND window_of(IDXGISwapChain& swap_chain) {
  DXGI_SWAP_CHAIN_DESC description;
  return SUCCEEDED(swap_chain.GetDesc(&description)) ? GetAncestor(description.OutputWindow, GA_ROOT)
                                                     : nullptr;
}

Canvas::Canvas(ComPtr<ID3D11Device> device, FontSet fonts)
    : device_(std::move(device)), imgui_(ImGui::CreateContext()), fonts_(fonts) {
  ImGui::SetCurrentContext(imgui_);
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.ConfigFlags = ImGuiConfigFlags_NavEnableKeyboard | ImGuiConfigFlags_NavEnableGamepad;
  io.BackendFlags = ImGuiBackendFlags_HasGamepad;
  device_->GetImmediateContext(&context_);
  ImGui_ImplDX11_Init(device_.Get(), context_.Get());
}

Canvas::~Canvas() {
  ImGui::SetCurrentContext(imgui_);
  ImGui_ImplDX11_Shutdown();
  ImGui::DestroyContext(imgui_);
}

HudImages& Canvas::images() {
  if (!drawn_canvas->images_) drawn_canvas->images_.emplace(drawn_canvas->device_);
  return *drawn_canvas->images_;
}

std::optional<POINT> Canvas::caret() const {
  if (imgui_->WantTextInputNextFrame != 1) return std::nullopt;
  return POINT{static_cast<LONG>(imgui_->PlatformImePos.x), static_cast<LONG>(imgui_->PlatformImePos.y)};
}

void Canvas::draw(IDXGISwapChain& swap_chain, Input* input, const std::function<float(ImVec2)>& scale_for,
                  const std::function<void()>& contents) {
  DXGI_SWAP_CHAIN_DESC description;
  ComPtr<ID3D11Texture2D> picture;
  RECT client{};
  check(swap_chain.GetDesc(&description), "describe the swap chain");
  check(swap_chain.GetBuffer(0, __uuidof(ID3D11Texture2D), &picture), "give the back buffer");
  if (!GetClientRect(description.OutputWindow, &client) || IsRectEmpty(&client)) return;

  ImGui::SetCurrentContext(imgui_);
  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = ImVec2(description.BufferDesc.Width, description.BufferDesc.Height);
  io.DeltaTime = std::clamp((GetTickCount64() - last_frame_) / 1000.f, 0.001f, 0.05f);
  last_frame_ = GetTickCount64();
  if (const float scale = scale_for(io.DisplaySize); fonts_.update(scale)) {
    if (input) apply_theme(scale);
    ImGui_ImplDX11_InvalidateDeviceObjects();
    if (!ImGui_ImplDX11_CreateDeviceObjects()) throw Failure("Direct3D cannot compile the window's shaders");
  }
  if (input) input->feed({io.DisplaySize.x / client.right, io.DisplaySize.y / client.bottom});
  ImGui::NewFrame();
  drawn_canvas = this;
  contents();
  ImGui::Render();
  if (const ImVector<char>& typed = imgui_->InputTextState.TextA; !typed.empty()) fonts_.need(typed.Data);
  render(*picture.Get());
  if (images_) images_->sweep();
}

// An sRGB picture would encode ImGui's colours a second time, and Direct3D gives no plain view of it. So the
// drawing is done on a plain copy of its bytes.
void Canvas::render(ID3D11Texture2D& picture) {
  D3D11_TEXTURE2D_DESC shape, copy_shape{};
  picture.GetDesc(&shape);
  if (without_srgb(shape.Format) == shape.Format) return render_plainly(picture);
  shape.Format = without_srgb(shape.Format);
  shape.BindFlags = D3D11_BIND_RENDER_TARGET;
  shape.MiscFlags = 0;
  if (plain_copy_) plain_copy_->GetDesc(&copy_shape);
  if (std::memcmp(&shape, &copy_shape, sizeof shape) != 0) {
    plain_copy_.Reset();
    check(device_->CreateTexture2D(&shape, nullptr, &plain_copy_), "copy the back buffer");
  }
  context_->CopyResource(plain_copy_.Get(), &picture);
  render_plainly(*plain_copy_.Get());
  context_->CopyResource(&picture, plain_copy_.Get());
}

void Canvas::render_plainly(ID3D11Texture2D& picture) {
  ComPtr<ID3D11RenderTargetView> target;
  check(device_->CreateRenderTargetView(&picture, nullptr, &target), "draw on the back buffer");
  const SavedState saved(*context_.Get());
  context_->OMSetRenderTargets(1, target.GetAddressOf(), nullptr);
  ImGui_ImplDX11_RenderDrawData(ImGui::GetDrawData());
}

}  // namespace jackin
