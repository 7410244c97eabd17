#include "injector/ui/hud_images.hpp"

#include <wincodec.h>

#include <thread>

#include "injector/base/files.hpp"
#include "injector/base/log.hpp"

namespace jackin {

namespace {

constexpr UINT kLargestSide = 4096;
constexpr UINT kPixelSize = 4;
constexpr size_t kMostImages = 1024;
constexpr size_t kMostTextureBytes = 256 << 20;
constexpr int kMostDecodings = 2;
constexpr ULONGLONG kUnusedMs = 30'000;

size_t bytes_in(ImVec2 size) {
  return static_cast<size_t>(size.x) * static_cast<size_t>(size.y) * kPixelSize;
}

void check_png(HRESULT result) {
  if (FAILED(result)) throw Failure("it is not a whole PNG file; save it as one again");
}

}  // namespace

HudImages::HudImages(ComPtr<ID3D11Device> device) : device_(std::move(device)) {
  D3D11_SAMPLER_DESC description{};
  description.Filter = D3D11_FILTER_MIN_MAG_MIP_POINT;
  description.AddressU = description.AddressV = description.AddressW = D3D11_TEXTURE_ADDRESS_CLAMP;
  description.ComparisonFunc = D3D11_COMPARISON_ALWAYS;
  check(device_->CreateSamplerState(&description, &nearest_), "make a sampler");
}

void HudImages::stop_smoothing(ImDrawList& list) {
  const auto use_nearest = [](const ImDrawList*, const ImDrawCmd* command) {
    const HudImages& images = *static_cast<HudImages*>(command->UserCallbackData);
    ComPtr<ID3D11DeviceContext> context;
    images.device_->GetImmediateContext(&context);
    context->PSSetSamplers(0, 1, images.nearest_.GetAddressOf());
  };
  list.AddCallback(use_nearest, this);
}

// The system's decoder, and only its PNG part, since a safe mod may supply the file. It is loaded on first
// use.
HudImages::Pixels HudImages::decode(const std::string& path) {
  std::optional<std::string> file = read_file(widen(path));
  if (!file) throw Failure("it cannot be read; check its path");
  const HMODULE com = LoadLibraryW(L"ole32.dll");
  const auto create = find_export<decltype(&CoCreateInstance)>(com, "CoCreateInstance");
  if (!create) throw Failure("ole32.dll cannot be loaded");
  // Never undone, which keeps the decoder loaded for the next file.
  find_export<decltype(&CoInitializeEx)>(com, "CoInitializeEx")(nullptr, COINIT_MULTITHREADED);

  ComPtr<IWICImagingFactory> factory;
  ComPtr<IWICStream> stream;
  ComPtr<IWICBitmapDecoder> decoder;
  ComPtr<IWICBitmapFrameDecode> frame;
  ComPtr<IWICFormatConverter> converter;
  Pixels pixels{};
  if (FAILED(
          create(CLSID_WICImagingFactory, nullptr, CLSCTX_INPROC_SERVER, IID_IWICImagingFactory, &factory)))
    throw Failure("the system has no image decoder");
  check_png(factory->CreateStream(&stream));
  check_png(
      stream->InitializeFromMemory(reinterpret_cast<BYTE*>(file->data()), static_cast<DWORD>(file->size())));
  check_png(factory->CreateDecoder(GUID_ContainerFormatPng, nullptr, &decoder));
  check_png(decoder->Initialize(stream.Get(), WICDecodeMetadataCacheOnDemand));
  check_png(decoder->GetFrame(0, &frame));
  check_png(frame->GetSize(&pixels.width, &pixels.height));
  if (std::max(pixels.width, pixels.height) > kLargestSide)
    throw Failure("it is over " + std::to_string(kLargestSide) + " pixels on a side; make it smaller");
  check_png(factory->CreateFormatConverter(&converter));
  check_png(converter->Initialize(frame.Get(), GUID_WICPixelFormat32bppBGRA, WICBitmapDitherTypeNone, nullptr,
                                  0, WICBitmapPaletteTypeCustom));
  pixels.rgba.resize(size_t{pixels.width} * pixels.height * kPixelSize);
  check_png(converter->CopyPixels(nullptr, pixels.width * kPixelSize, static_cast<UINT>(pixels.rgba.size()),
                                  pixels.rgba.data()));
  for (size_t at = 0; at < pixels.rgba.size(); at += kPixelSize)
    std::swap(pixels.rgba[at], pixels.rgba[at + 2]);
  return pixels;
}

// Each pixel is the mean of those that it replaces, in which a clear one's colour has no say.
HudImages::Pixels HudImages::shrunk(Pixels pixels, UINT fit) {
  const UINT factor = fit == 0 ? 1 : (std::max(pixels.width, pixels.height) + fit - 1) / fit;
  if (factor <= 1) return pixels;
  Pixels result{(pixels.width + factor - 1) / factor, (pixels.height + factor - 1) / factor, {}};
  for (UINT top = 0; top < pixels.height; top += factor) {
    for (UINT left = 0; left < pixels.width; left += factor) {
      uint64_t sums[3]{}, alpha = 0, count = 0;
      for (UINT y = top; y < std::min(top + factor, pixels.height); ++y) {
        for (UINT x = left; x < std::min(left + factor, pixels.width); ++x, ++count) {
          const uint8_t* const pixel = &pixels.rgba[(size_t{y} * pixels.width + x) * kPixelSize];
          for (size_t channel = 0; channel < 3; ++channel) sums[channel] += pixel[channel] * pixel[3];
          alpha += pixel[3];
        }
      }
      for (const uint64_t sum : sums) result.rgba.push_back(alpha == 0 ? 0 : sum / alpha);
      result.rgba.push_back(alpha / count);
    }
  }
  return result;
}

void HudImages::upload(Entry& entry) {
  const Pixels pixels = entry.decoding.get();
  if (texture_bytes_ + pixels.rgba.size() > kMostTextureBytes)
    throw Failure("the images on screen would take over 256 MiB together; use fewer or smaller ones");
  D3D11_TEXTURE2D_DESC description{};
  description.Width = pixels.width;
  description.Height = pixels.height;
  description.MipLevels = description.ArraySize = description.SampleDesc.Count = 1;
  description.Format = DXGI_FORMAT_R8G8B8A8_UNORM;
  description.Usage = D3D11_USAGE_IMMUTABLE;
  description.BindFlags = D3D11_BIND_SHADER_RESOURCE;
  const D3D11_SUBRESOURCE_DATA contents{pixels.rgba.data(), pixels.width * kPixelSize, 0};
  ComPtr<ID3D11Texture2D> texture;
  check(device_->CreateTexture2D(&description, &contents, &texture), "make its texture");
  check(device_->CreateShaderResourceView(texture.Get(), nullptr, &entry.texture.view), "use its texture");
  entry.texture.size = ImVec2(pixels.width, pixels.height);
  texture_bytes_ += pixels.rgba.size();
}

const HudImages::Texture* HudImages::find(const std::string& path, const std::string& mod, UINT fit) {
  const std::pair key{path, fit};
  if (!entries_.contains(key)) {
    if (*jobs_ >= kMostDecodings || entries_.size() >= kMostImages) return nullptr;
    // Not std::async, whose future would wait for the thread when the device is replaced.
    std::packaged_task<Pixels()> task([path, fit] { return shrunk(decode(path), fit); });
    entries_[key].decoding = task.get_future();
    ++*jobs_;
    std::thread([run = std::move(task), jobs = jobs_]() mutable {
      run();
      --*jobs;
    }).detach();
  }
  Entry& entry = entries_.at(key);
  entry.last_used = GetTickCount64();
  if (entry.decoding.valid() &&
      entry.decoding.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
    try {
      upload(entry);
    } catch (const std::exception& error) {
      log("the image " + path + " is not shown: " + error.what(), "[" + mod + "] error: ");
    }
  }
  return entry.texture.view ? &entry.texture : nullptr;
}

void HudImages::sweep() {
  std::erase_if(entries_, [this, now = GetTickCount64()](const auto& named) {
    const bool is_unused = now - named.second.last_used > kUnusedMs;
    if (is_unused) texture_bytes_ -= bytes_in(named.second.texture.size);
    return is_unused;
  });
}

}  // namespace jackin
