#include "injector/launch/pending_files.hpp"

#include "injector/base/language.hpp"
#include "injector/base/log.hpp"
#include "injector/host/channel.hpp"
#include "injector/ui/progress.hpp"

namespace jackin {

namespace {
// Hundreds of megabytes on an SD card take longer than any answer should.
constexpr int kTimeoutsPerWrite = 6;
}  // namespace

void PendingFiles::settle(const std::wstring& path, bool whole) {
  const std::lock_guard lock(mutex_);
  if (!given_up_) settled_.emplace(path, whole);
  changed_.notify_all();
}

void PendingFiles::give_up() {
  const std::lock_guard lock(mutex_);
  given_up_ = true;
  changed_.notify_all();
}

bool PendingFiles::await(const std::wstring& path) {
  std::optional<Progress> progress;
  std::unique_lock lock(mutex_);
  if (!given_up_ && !settled_.contains(path))
    progress.emplace(tr("Writing {file}…", {{"file", narrow(path)}}));
  const std::chrono::milliseconds patience(uint64_t{host_timeout_ms()} * kTimeoutsPerWrite);
  if (!changed_.wait_for(lock, patience, [&] { return given_up_ || settled_.contains(path); }))
    given_up_ = true;
  const auto [outcome, is_new] = settled_.emplace(path, false);
  if (is_new) log("the host stopped or hung before it had written " + narrow(path));
  return outcome->second;
}

}  // namespace jackin
