#include "injector/chumod_dusk/chumod_info.hpp"

#include "injector/base/files.hpp"
#include "injector/game/image.hpp"

namespace jackin {

namespace {

// Read from the resource itself, because version.dll may be jackin's own proxy.
std::string game_version() {
  const HRSRC resource = FindResourceW(nullptr, MAKEINTRESOURCEW(VS_VERSION_INFO), MAKEINTRESOURCEW(16));
  if (!resource) return "";
  const std::string_view bytes(static_cast<const char*>(LockResource(LoadResource(nullptr, resource))),
                               SizeofResource(nullptr, resource));
  const size_t at = bytes.find("\xBD\x04\xEF\xFE");  // VS_FFI_SIGNATURE
  if (at == bytes.npos || at + sizeof(VS_FIXEDFILEINFO) > bytes.size()) return "";
  const auto& fixed = *reinterpret_cast<const VS_FIXEDFILEINFO*>(bytes.data() + at);
  const auto pair = [](DWORD halves) {
    return std::to_string(HIWORD(halves)) + "." + std::to_string(LOWORD(halves));
  };
  return pair(fixed.dwFileVersionMS) + "." + pair(fixed.dwFileVersionLS);
}

struct Info {
  std::string module = narrow(exe_path().substr(game_folder().size() + 1));
  std::string version = game_version();
  ChuModInfo info = chumod_standalone_info();

  Info() {
    info.loader_version = "3.0.0";
    info.game_module = module.c_str();
    info.game_version = version.c_str();
    if (info.text_base != 0) return;
    info.text_base = reinterpret_cast<uintptr_t>(text_section().data());
    info.text_size = static_cast<uint32_t>(text_section().size());
  }
};

}  // namespace

const ChuModInfo& chumod_info() { return immortal<Info>().info; }

}  // namespace jackin
