// The steps of a stored launch that touch only memory. src/protocol/replay.ts describes them.
#pragma once

#include <vector>

#include "generated/protocol.hpp"

namespace jackin {

// How far the exe's code, and each allocation so far, lies from where it did in the launch that was stored.
class Shifts {
 public:
  explicit Shifts(int64_t of_code) : shifts_{of_code} {}

  void add_allocation(const std::string& stored_answer, int64_t address);
  // Gives the step this launch's addresses.
  void move(protocol::ProcessStep& step) const;

 private:
  std::vector<int64_t> shifts_;
};

// Each looks again, and gives the answer as the host takes it. It throws a Failure where that has changed.
std::string repeat_read(const protocol::ProcessStep& step);
std::string repeat_scan(const protocol::ProcessStep& step);

}  // namespace jackin
