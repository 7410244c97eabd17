// Serves the game other files in place of its own.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace jackin {

struct Redirect {
  // Relative to the game's folder, such as data/exe6.dat.
  std::wstring path;
  std::wstring target;
  // Blocks until the target is whole, and says whether it is. Empty for a target that is whole already.
  std::function<bool()> await;
};

// Hooks CreateFileA and CreateFileW. Call once.
void overlay_files(std::vector<Redirect> redirects);

}  // namespace jackin
