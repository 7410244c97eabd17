#pragma once

#include <atomic>

#include "injector/crash/crash_folder.hpp"
#include "injector/crash/fixed_text.hpp"

namespace jackin {

// What one crash leaves behind: a report, a note for the next launch, a line in the log and a minidump.
class CrashFiles {
 public:
  // The dump comes last: it alone needs the heap and the loader's lock, and so may never finish.
  void write(EXCEPTION_POINTERS& exception, DWORD thread);
  // Whether `write` has got past the locks, and so is worth waiting for.
  bool is_dumping() const { return is_dumping_; }
  // For an exception from which the game recovered after all.
  void withdraw();

 private:
  FixedText<32> file_name(std::string_view ending) const;
  void write_dump(EXCEPTION_POINTERS& exception, DWORD thread);

  CrashFolder folder_;
  SYSTEMTIME time_{};
  std::atomic<bool> is_dumping_;
};

}  // namespace jackin
