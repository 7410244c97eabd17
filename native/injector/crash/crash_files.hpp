#pragma once

#include "injector/crash/crash_folder.hpp"
#include "injector/crash/fixed_text.hpp"

namespace jackin {

// What one crash leaves behind: a report, a note for the next launch, a line in the log and a minidump.
class CrashFiles {
 public:
  // The dump comes last: it alone needs the heap and the loader's lock, and so may never finish.
  void write(EXCEPTION_POINTERS& exception, DWORD thread);
  // For an exception from which the game recovered after all.
  void withdraw();

 private:
  FixedText<32> file_name(std::string_view ending) const;
  void write_dump(EXCEPTION_POINTERS& exception, DWORD thread);

  CrashFolder folder_;
  SYSTEMTIME time_{};
};

}  // namespace jackin
