#include "hook/mid_hook.hpp"

#include <memory>
#include <mutex>

#include "hook/mid/functions.hpp"
#include "hook/mid/gate.hpp"
#include "hook/mid/other_hooks.hpp"
#include "hook/mid/patcher.hpp"

namespace jackin {
namespace mid {

/// Where a hook has resumed before. Checking an address takes long, so the outcome is kept while the code
/// there and the set of hooks stay the same.
struct Route {
  const std::uint8_t* address;
  Route* older;
  std::atomic<const void*> destination{};
  std::atomic<std::uint64_t> seen{};
  std::atomic<std::uint64_t> edition{};
};

/// Never freed, since a thread may be walking its point's list.
struct Link {
  MidHook::Options options;
  /// The point lies elsewhere if another library has moved the instruction, and is null while the hook is
  /// lifted.
  const std::uint8_t* place;
  Point* point = nullptr;
  std::atomic<Link*> next{};
  std::atomic<bool> is_enabled = true;
  mutable std::atomic<Route*> routes{};
};

namespace {

const void* arrive(Registers& registers, void* pushed);

struct Engine {
  std::recursive_mutex mutex;
  Patcher patcher{arrive};
  std::multimap<const std::uint8_t*, Link*> by_place;
};

Engine& engine() {
  static auto* const instance = new Engine;
  return *instance;
}

/// Goes up with each new hook.
std::atomic<std::uint64_t> current_edition = 1;

void report_conflicts(const Link& link, const std::uint8_t* end) {
  const MidHook::Options& own = link.options;
  if (!own.on_conflict) return;
  const auto report = [&](const Link& other) {
    if (other.options.owner != own.owner) own.on_conflict(own.owner, other.options.owner, other.place);
  };
  for (const Link* later = link.next; later; later = later->next) report(*later);
  end = std::max(end, link.place + 1);
  const auto& all = engine().by_place;
  for (auto other = all.upper_bound(link.place); other != all.end() && other->first < end; ++other)
    report(*other->second);
  for (const OtherJump& jump : engine().patcher.other_jumps(link.place, end))
    own.on_conflict(own.owner, "", jump.start);
}

/// With the link's own place as the address, the route leads out of the function.
Result<const void*> find_route(const Link& link, const std::uint8_t* address, Route* route) {
  const std::lock_guard lock(engine().mutex);
  const bool leaves = address == link.place;
  if (!leaves) {
    if (auto checked = check_resume(link.place, address); !checked) return checked.error();
  }
  const auto destination = leaves ? Result<const void*>(return_at_once()) : engine().patcher.way_to(address);
  if (!destination) return destination;
  report_conflicts(link,
                   leaves ? function_around(address).data() + function_around(address).size() : address);
  if (!route) route = new Route{address, link.routes};
  route->destination = *destination;
  route->seen = word_at(address);
  if (route->edition.exchange(current_edition) == 0) link.routes = route;
  return destination;
}

Result<const void*> route_to(const Link& link, const std::uint8_t* address) {
  Route* route = link.routes;
  while (route && route->address != address) route = route->older;
  if (route && route->edition == current_edition && route->seen == word_at(address))
    return route->destination.load();
  return find_route(link, address, route);
}

const void* arrive(Registers& registers, void* pushed) {
  const Point& point = *static_cast<Point*>(pushed);
  registers.rip = address_of(point.address);
  if (point.seen != word_at(point.address)) {
    const std::lock_guard lock(engine().mutex);
    engine().patcher.wire_around(point.address);
  }
  return Hit::run(point.hooks, registers, point.moved);
}

Result<void> attach(Link& link) {
  const auto point = engine().patcher.open(link.place);
  if (!point) return point.error();
  link.point = *point;
  std::atomic<Link*>* before = &link.point->hooks;
  while (before->load() && before->load()->options.order <= link.options.order)
    before = &before->load()->next;
  link.next = before->load();
  *before = &link;
  engine().patcher.wire_around(link.point->address);
  ++current_edition;
  return {};
}

void detach(Link& link) {
  if (!link.point) return;
  std::atomic<Link*>* before = &std::exchange(link.point, nullptr)->hooks;
  while (*before != &link) before = &before->load()->next;
  *before = link.next.load();
}

}  // namespace
}  // namespace mid

const void* Hit::run(const mid::Link* first, Registers& registers, const void* as_usual) {
  Hit hit(registers, as_usual);
  const std::uint64_t stack = registers.general[Registers::rsp];
  for (hit.link_ = first; hit.link_ && !hit.destination_; hit.link_ = hit.link_->next) {
    if (!hit.link_->is_enabled) continue;
    registers.rip = address_of(hit.link_->place);
    registers.general[Registers::rsp] = stack;
    hit.has_called_rest_ = false;
    hit.link_->options.handler(hit, hit.link_->options.user);
  }
  return hit.destination_ ? hit.destination_ : as_usual;
}

Result<void> Hit::resume_at(const void* address) {
  if (address == link_->place) {
    destination_ = nullptr;
    return {};
  }
  const auto destination = mid::route_to(*link_, static_cast<const std::uint8_t*>(address));
  if (!destination) return destination.error();
  destination_ = *destination;
  return {};
}

void Hit::leave() {
  destination_ = has_called_rest_ ? mid::return_at_once() : *mid::route_to(*link_, link_->place);
}

void Hit::call_rest(Registers& given) {
  has_called_rest_ = true;
  mid::call_with(given, run(link_->next, given, as_usual_));
}

Result<MidHook> MidHook::create(const void* address, Options options) {
  using namespace mid;
  const auto* const place = static_cast<const std::uint8_t*>(address);
  const std::lock_guard lock(engine().mutex);
  if (auto checked = check_place(place, options.needs_entry); !checked) return checked.error();
  std::unique_ptr<Link> link(new Link{std::move(options), place});
  if (auto attached = attach(*link); !attached) return attached.error();
  engine().by_place.emplace(place, link.get());
  MidHook hook;
  hook.link_ = link.release();
  return hook;
}

MidHook::~MidHook() {
  using namespace mid;
  if (!link_) return;
  const std::lock_guard lock(engine().mutex);
  link_->is_enabled = false;
  detach(*link_);
  std::erase_if(engine().by_place, [&](const auto& entry) { return entry.second == link_; });
  engine().patcher.close_unused();
}

void MidHook::lift_all() {
  using namespace mid;
  const std::lock_guard lock(engine().mutex);
  for (const auto& [place, link] : engine().by_place) detach(*link);
  engine().patcher.close_unused();
}

void MidHook::put_all_back() {
  using namespace mid;
  const std::lock_guard lock(engine().mutex);
  for (const auto& [place, link] : engine().by_place) {
    const Options& options = link->options;
    if (!link->point && !attach(*link) && options.on_conflict) options.on_conflict("", options.owner, place);
  }
}

}  // namespace jackin
