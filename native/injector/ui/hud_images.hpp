#pragma once

#include <imgui.h>

#include <future>
#include <map>
#include <string>
#include <vector>

#include "injector/base/direct3d.hpp"

namespace jackin {

// Mods' pictures, for the HUD or the manager, as textures of one device. Files are decoded on other threads,
// so that no frame waits.
class HudImages {
 public:
  struct Texture {
    ComPtr<ID3D11ShaderResourceView> view;
    ImVec2 size;
  };

  explicit HudImages(ComPtr<ID3D11Device> device);

  // Null while it is being read, and for a file that cannot be shown, which is logged once under the mod's
  // name. With `fit`, a picture is shrunk by a whole factor until no side is longer than that.
  const Texture* find(const std::string& path, const std::string& mod, UINT fit = 0);
  // What the list draws next has square pixels, until its render state is reset.
  void stop_smoothing(ImDrawList& list);
  // Call after each frame. Lets go of what has not been drawn for a while, so that an edited file is read
  // again.
  void sweep();

 private:
  struct Pixels {
    UINT width, height;
    std::vector<uint8_t> rgba;
  };
  struct Entry {
    std::future<Pixels> decoding;
    Texture texture;
    ULONGLONG last_used = 0;
  };

  static Pixels decode(const std::string& path);
  static Pixels shrunk(Pixels pixels, UINT fit);
  void upload(Entry& entry);

  ComPtr<ID3D11Device> device_;
  ComPtr<ID3D11SamplerState> nearest_;
  std::map<std::pair<std::string, UINT>, Entry> entries_;
  std::shared_ptr<std::atomic<int>> jobs_ = std::make_shared<std::atomic<int>>(0);
  size_t texture_bytes_ = 0;
};

}  // namespace jackin
