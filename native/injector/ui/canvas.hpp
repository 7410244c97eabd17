#pragma once

#include <functional>
#include <optional>

#include "injector/base/direct3d.hpp"
#include "injector/ui/fonts.hpp"
#include "injector/ui/hud_images.hpp"
#include "injector/ui/input.hpp"

namespace jackin {

// Dear ImGui on someone's Direct3D device. It holds nothing of a swap chain between frames, so that one can
// be resized, and leaves the device's state as it found it.
class Canvas {
 public:
  explicit Canvas(ComPtr<ID3D11Device> device, FontSet fonts = FontSet::kWindows);
  Canvas(const Canvas&) = delete;
  ~Canvas();

  ID3D11Device* device() const { return device_.Get(); }
  FontAtlas& fonts() { return fonts_; }
  // For the manager's icons and pictures, of the canvas that this thread is drawing on.
  static HudImages& images();
  // Where text was being typed in the last frame, if anywhere.
  std::optional<POINT> caret() const;

  // `scale_for` is given the picture's size in pixels. Without `input` it is only drawn on, and has no theme.
  // Throws a Failure.
  void draw(IDXGISwapChain& swap_chain, Input* input, const std::function<float(ImVec2)>& scale_for,
            const std::function<void()>& contents);

 private:
  void render(ID3D11Texture2D& picture);
  void render_plainly(ID3D11Texture2D& picture);

  ComPtr<ID3D11Device> device_;
  ComPtr<ID3D11DeviceContext> context_;
  ComPtr<ID3D11Texture2D> plain_copy_;
  ImGuiContext* imgui_;
  FontAtlas fonts_;
  std::optional<HudImages> images_;
  ULONGLONG last_frame_ = GetTickCount64();
};

ComPtr<ID3D11Device> device_of(IDXGISwapChain& swap_chain);
// The top-level window in which its picture is shown.
HWND window_of(IDXGISwapChain& swap_chain);

}  // namespace jackin
