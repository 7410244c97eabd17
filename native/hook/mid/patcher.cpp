#include "hook/mid/patcher.hpp"

#include <windows.h>

#include "hook/mid/functions.hpp"
#include "hook/original_code.hpp"

namespace jackin::mid {
namespace {

using enum HookError::Kind;

/// No library's hook moves or overwrites more than this.
constexpr std::size_t neighbourhood = 32;

std::span<const std::uint8_t> code_around(const std::uint8_t* from, const std::uint8_t* to) {
  const std::uint8_t* start = from - neighbourhood;
  if (executable_bytes(start, 1).empty()) start = from - address_of(from) % 0x1000;
  return executable_bytes(start, to + neighbourhood - start);
}

bool is_padding(const Instruction& instruction) { return instruction.bytes[0] == trap || instruction.is_nop; }

bool holds(const std::uint8_t* start, const std::vector<std::uint8_t>& bytes) {
  return std::ranges::equal(executable_bytes(start, bytes.size()), bytes);
}

/// No thread is stopped. First each instruction becomes a trap, which leads to its point; the bytes between
/// can then change unseen, and the first bytes follow, from the last instruction back.
Result<void> write_points(const std::vector<Point*>& points, const std::vector<std::uint8_t>& bytes) {
  auto* const start = const_cast<std::uint8_t*>(points.front()->address);
  const WritableCode writable({start, bytes.size()});
  if (!writable) return HookError{not_writable, address_of(start)};
  const auto settle = [&] {
    FlushInstructionCache(GetCurrentProcess(), start, bytes.size());
    FlushProcessWriteBuffers();
  };
  const auto put = [&](std::size_t at, std::uint8_t byte) { std::atomic_ref(start[at]).store(byte); };
  std::vector<bool> is_first(bytes.size());
  for (Point* const point : points) {
    point->catch_traps();
    is_first[point->address - start] = true;
    put(point->address - start, trap);
  }
  for (const bool firsts : {false, true}) {
    settle();
    for (std::size_t at = bytes.size(); at-- > 0;) {
      if (is_first[at] == firsts) put(at, bytes[at]);
    }
  }
  settle();
  return {};
}

}  // namespace

Point* Patcher::patched_point(const std::uint8_t* address) const {
  for (const Patch& patch : patches_) {
    const auto found = std::ranges::find(patch.points, address, &Point::address);
    if (found != patch.points.end()) return *found;
  }
  return nullptr;
}

std::vector<OtherJump> Patcher::other_jumps(const std::uint8_t* from, const std::uint8_t* to) const {
  const auto code = code_around(from, to);
  std::vector<std::uint8_t> now(code.begin(), code.end());
  for (auto patch = patches_.rbegin(); patch != patches_.rend(); ++patch) {
    const std::size_t at = patch->start() - code.data();
    if (at >= now.size()) continue;
    const std::size_t size = std::min(patch->written.size(), now.size() - at);
    if (std::memcmp(&now[at], patch->written.data(), size) == 0)
      std::memcpy(&now[at], patch->before.data(), size);
  }
  auto jumps = find_other_jumps(code, now);
  std::erase_if(jumps, [&](const OtherJump& jump) { return jump.start < from || jump.start >= to; });
  return jumps;
}

bool Patcher::is_under_other_jump(const std::uint8_t* address) const {
  const std::uint8_t* const from = code_around(address, address).data();
  return std::ranges::any_of(other_jumps(from, address),
                             [&](const OtherJump& jump) { return jump.end > address; });
}

Result<Point*> Patcher::point_at(const std::uint8_t* address) {
  if (Point* const patched = patched_point(address)) return patched;
  const auto code = executable_bytes(address, longest_instruction);
  const auto bytes = is_under_other_jump(address) ? original_of(code) : std::vector(code.begin(), code.end());
  auto instruction = read_instruction(bytes, address_of(address));
  if (!instruction) return HookError{undecodable, address_of(address)};
  const auto known = points_.find(address);
  if (known != points_.end() && known->second->instruction.bytes == instruction->bytes) return known->second;
  const auto point = Point::create(address, std::move(*instruction), arena_, arrival_);
  if (point) wire(*(points_[address] = *point));
  return point;
}

Result<const void*> Patcher::way_to(const std::uint8_t* address) {
  keep_original(code_around(address, address));
  const auto covers = [&](const Patch& patch) {
    return patch.start() < address && address < patch.points.back()->end();
  };
  if (std::ranges::none_of(patches_, covers) && !is_under_other_jump(address))
    return static_cast<const void*>(address);
  const auto point = point_at(address);
  if (!point) return point.error();
  return static_cast<const void*>((*point)->entry.entry());
}

void Patcher::wire(Point& point) {
  // A callee returns into the function itself where it can, so that exceptions unwind.
  if (point.instruction.is_call() && !is_under_other_jump(point.end())) {
    point.go_on_at(point.end());
  } else if (point.instruction.falls_through) {
    if (const auto way = way_to(point.end())) point.go_on_at(*way);
  }
  // The gate is also what notices that a patch has been hooked over.
  const bool is_first = std::ranges::count(patches_, point.address, &Patch::start) > 0;
  point.entry.point_at(point.hooks || is_first ? point.stub : point.moved);
  point.seen = word_at(point.address);
}

void Patcher::wire_around(const std::uint8_t* address) {
  // From the last, so that a thread finds all that lies ahead of it wired.
  const auto last = std::make_reverse_iterator(points_.upper_bound(address + 2 * neighbourhood));
  std::vector<Point*> near_points;
  for (auto at = last; at != points_.rend() && at->first >= address - 2 * neighbourhood; ++at)
    near_points.push_back(at->second);
  for (Point* const point : near_points) wire(*point);
}

/// The points that a jump at the first would cover, or none if it may not.
std::vector<Point*> Patcher::make_room(Point* first) {
  std::vector<Point*> points{first};
  // An earlier patch that it reaches into is covered whole, so that what is left still reads as instructions.
  const auto splits = [&](const Patch& patch) {
    return patch.start() < points.back()->end() && points.back()->end() < patch.points.back()->end();
  };
  bool may_be_data = false;
  while (points.back()->end() < first->address + patch_size || std::ranges::any_of(patches_, splits)) {
    const std::uint8_t* const address = points.back()->end();
    may_be_data = may_be_data || !points.back()->instruction.falls_through;
    if (may_be_data && (patched_point(address) || is_branched_to(first->address, address)))
      may_be_data = false;
    const auto point = point_at(address);
    if (!point || (may_be_data && !is_padding((*point)->instruction))) return {};
    points.push_back(*point);
  }
  return points;
}

/// Empty if there is no landing for it.
std::vector<std::uint8_t> Patcher::jump_over(const std::vector<Point*>& points) {
  Point& first = *points.front();
  Starts starts;
  for (const Point* const point : points) {
    if (point->address < first.address + patch_size) starts.set(point->address - first.address);
  }
  const std::uint8_t*& landing = first.landings[starts.to_ulong()];
  if (!landing)
    landing = starts.count() == 1 ? first.stub : landings_.create(first.address, starts, first.stub);
  if (!landing) return {};
  std::vector<std::uint8_t> bytes(points.back()->end() - first.address, trap);
  const auto distance = static_cast<std::int32_t>(landing - (first.address + patch_size));
  bytes[0] = 0xE9;
  std::memcpy(&bytes[1], &distance, sizeof distance);
  return bytes;
}

Result<Point*> Patcher::open(const std::uint8_t* place) {
  // A library that ends its own hook writes the original bytes back, over any patch of ours.
  std::erase_if(patches_, [](const Patch& patch) {
    const auto code = executable_bytes(patch.start(), std::min(patch.written.size(), patch_size));
    return std::ranges::equal(code, original_of(code));
  });
  if (Point* const patched = patched_point(place)) return patched;
  const auto around = code_around(place, place);
  keep_original(around);
  for (const OtherJump& jump : other_jumps(around.data(), place)) {
    const auto copy = follow_move(jump, place);
    if (!copy) return copy.error();
    if (*copy != place) return open(*copy);
  }

  const auto first = point_at(place);
  if (!first) return first;
  Patch patch{make_room(*first), {}, {}};
  if (!patch.points.empty()) patch.written = jump_over(patch.points);
  // A lone trap fits anywhere, but is slow.
  if (patch.written.empty()) patch = {{*first}, {}, {trap}};
  patch.before.assign(place, place + patch.written.size());
  patches_.push_back(patch);
  wire_around(place);
  const auto written = write_points(patch.points, patch.written);
  if (!written) patches_.pop_back();
  wire_around(place);
  return written ? first : written.error();
}

void Patcher::close_unused() {
  for (auto patch = patches_.end(); patch != patches_.begin();) {
    --patch;
    const std::uint8_t* const start = patch->start();
    const bool is_used =
        std::ranges::any_of(patch->points, [](const Point* point) { return !!point->hooks; });
    const bool is_covered = std::any_of(std::next(patch), patches_.end(), [&](const Patch& later) {
      return later.start() < start && start < later.points.back()->end();
    });
    if (is_used || is_covered || !holds(start, patch->written) || !write_points(patch->points, patch->before))
      continue;
    patch = patches_.erase(patch);
    wire_around(start);
  }
}

}  // namespace jackin::mid
