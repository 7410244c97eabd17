// A small window that says what a slow launch is waiting for. It takes no focus.
#pragma once

#include <memory>
#include <string>

#include "injector/base/win32.hpp"

namespace jackin {

// The window shows once this has lived for half a second. Where none can be made, nothing happens.
class Progress {
 public:
  explicit Progress(const std::string& step);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void set_step(const std::string& step);

  struct Shared;

 private:
  std::shared_ptr<Shared> shared_;
  Handle thread_;
};

}  // namespace jackin
