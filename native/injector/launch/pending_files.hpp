#pragma once

#include <condition_variable>
#include <map>
#include <mutex>
#include <string>

namespace jackin {

// The files that the host is still writing after the game has gone on.
class PendingFiles {
 public:
  void settle(const std::wstring& path, bool whole);
  // Whatever is not settled by now never will be.
  void give_up();
  // Whether the file is whole. Every call for one file gives the same answer.
  bool await(const std::wstring& path);

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::map<std::wstring, bool> settled_;
  bool given_up_ = false;
};

}  // namespace jackin
