#pragma once

#include <list>

#include "hook/mid/landings.hpp"
#include "hook/mid/other_hooks.hpp"
#include "hook/mid/point.hpp"

namespace jackin::mid {

/// Writes the patches that lead to points, and keeps each point going on at the right instruction, whatever
/// has been written over that. The caller serialises all use.
class Patcher {
 public:
  explicit Patcher(Arrival arrival) : arrival_(arrival) {}

  /// The point that every thread passes in place of this instruction.
  Result<Point*> open(const std::uint8_t* place);
  /// Takes back each patch whose points have no hooks, unless something has been written over it.
  void close_unused();

  /// Where to jump so as to run the code that was at the address.
  Result<const void*> way_to(const std::uint8_t* address);
  /// After a change to the code or the hooks near an address.
  void wire_around(const std::uint8_t* address);

  /// Those that start in this range.
  std::vector<OtherJump> other_jumps(const std::uint8_t* from, const std::uint8_t* to) const;

 private:
  struct Patch {
    /// One after another. The jump lies at the first.
    std::vector<Point*> points;
    std::vector<std::uint8_t> before, written;

    const std::uint8_t* start() const { return points.front()->address; }
  };

  Point* patched_point(const std::uint8_t* address) const;
  bool is_under_other_jump(const std::uint8_t* address) const;
  Result<Point*> point_at(const std::uint8_t* address);
  std::vector<Point*> make_room(Point* first);
  std::vector<std::uint8_t> jump_over(const std::vector<Point*>& points);
  void wire(Point& point);

  Arrival arrival_;
  CodeArena arena_;
  Landings landings_;
  /// The newest for each address.
  std::map<const std::uint8_t*, Point*> points_;
  /// Oldest first. A later one may lie over the start of an earlier one.
  std::list<Patch> patches_;
};

}  // namespace jackin::mid
