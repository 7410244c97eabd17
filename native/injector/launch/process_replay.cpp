// Does again what the mods of a stored launch did to the process, and hands over to a host where that ends.
#include <utility>

#include "injector/base/log.hpp"
#include "injector/host/stored_plan.hpp"
#include "injector/launch/host_session.hpp"
#include "injector/launch/session.hpp"

namespace jackin {

using protocol::ProcessStep;
using protocol::StepKind;

std::optional<protocol::Launch> HostSession::replay_work(protocol::ProcessWork work) {
  // A DLL's own thread that calls its mod waits here, as it would for a host that runs the mods.
  const std::lock_guard lock(replaying_);
  if (work.keeps_original_code) on(protocol::KeepOriginalCode{});
  on(protocol::Unprotect{});
  owed_ = protocol::ReviveMods{.setup = std::move(work.setup), .done = {}};
  Shifts shifts(code_address() - work.code_address);
  std::optional<std::string> mod;
  for (ProcessStep& step : work.steps) {
    if (std::exchange(mod, step.mod) != step.mod)
      log(std::string("replaying the mod ").append(*mod), tagged("mod-running", *mod));
    std::string expected;
    try {
      shifts.move(step);
      expected = std::exchange(step.answer, repeat(step, work, shifts));
    } catch (const std::exception& error) {
      return hand_over(*mod, error.what());
    }
    if (!owed_) {
      const auto kind = step.has_failed ? protocol::EnvelopeKind::kError : protocol::EnvelopeKind::kResult;
      const std::string body = step.has_failed ? step.answer : protocol::encode(step.answer);
      return conclude([&] { return channel_->finish<protocol::RunMods>({.kind = kind, .body = body}); });
    }
    const bool differs = step.kind == StepKind::kCallDll && (step.has_failed || step.answer != expected);
    owed_->done.push_back(std::move(step));
    if (differs) return hand_over(*mod, "its DLL answers otherwise than last time");
  }
  keep_writes();
  // Only a DLL can call back.
  if (states_.empty()) owed_.reset();
  return std::nullopt;
}

std::string HostSession::repeat(ProcessStep& step, const protocol::ProcessWork& work, Shifts& shifts) {
  switch (step.kind) {
    case StepKind::kRead:
      return repeat_read(step);
    case StepKind::kScan:
      return repeat_scan(step);
    case StepKind::kWrite:
      on(protocol::WriteMemory{.address = step.address, .bytes = step.bytes});
      return "";
    case StepKind::kAllocate: {
      const int64_t address = on(protocol::AllocateCode{.code = step.bytes});
      shifts.add_allocation(step.answer, address);
      return protocol::encode(address);
    }
    case StepKind::kFree:
      on(protocol::FreeCode{.address = step.address});
      return "";
    case StepKind::kCallDll:
      on(protocol::OpenDllState{.mod = step.mod, .chunks = work.dll_chunks});
      return repeat_dll_call(step);
  }
  throw Failure("its stored run is damaged");
}

// A call that fails has still been made, so it is an answer like any other.
std::string HostSession::repeat_dll_call(ProcessStep& step) {
  in_flight_ = protocol::CallDll{.mod = step.mod, .packet = step.bytes};
  std::string answer;
  try {
    answer = on(*in_flight_);
  } catch (const std::exception& error) {
    answer = error.what();
    step.has_failed = true;
  }
  in_flight_.reset();
  return answer;
}

protocol::RunMods HostSession::request_to_go_on() {
  return {.is_launcher_summoned = false,
          .last_session = last_session(),
          .done = std::exchange(owed_, std::nullopt).value().done};
}

protocol::Launch HostSession::hand_over(const std::string& mod, const std::string& reason) {
  log(std::string("starting the host for ").append(mod).append(", because ").append(reason), tagged("host"));
  const protocol::RunMods request = request_to_go_on();
  return conclude([&] {
    start_host();
    return channel_->call(request);
  });
}

std::string HostSession::call_mod(const std::string& mod, const std::string& packet) {
  if (const std::lock_guard lock(replaying_); owed_) {
    // Once the game has started, the tag would make a launch look unfinished.
    log(std::string("starting the host for ").append(mod).append(", because its DLL calls back into it"),
        in_flight_ ? tagged("host") : "");
    start_host();
    if (in_flight_)
      channel_->begin(request_to_go_on(), *in_flight_);
    else
      channel_->call(*std::exchange(owed_, std::nullopt));
  }
  if (!channel_) throw Failure("the host could not be started, so the mod's Lua functions are gone");
  return channel_->call(protocol::CallMod{.mod = mod, .packet = packet});
}

}  // namespace jackin
