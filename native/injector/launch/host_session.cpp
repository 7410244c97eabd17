#include "injector/launch/host_session.hpp"

#include <ranges>

#include "injector/base/log.hpp"
#include "injector/game/image.hpp"
#include "injector/game/memory.hpp"
#include "injector/host/facts.hpp"
#include "injector/host/game_process.hpp"
#include "injector/host/stored_plan.hpp"
#include "injector/ui/launcher.hpp"

namespace jackin {

void HostSession::start_host() {
  if (channel_) return;
  channel_ = Channel::open({
      .on_call = [this](const std::string& name, const Value& arguments) { return on_call(name, arguments); },
      .on_notice =
          [this](const std::string& name, const Value& arguments) {
            if (name == "written") {
              keep_from_deletion(arguments[1].wide());
              pending_files_.settle(arguments[0].wide(), arguments[2].integer());
            }
            if (name == "console") open_console();
          },
      .on_end = [this] { pending_files_.give_up(); },
  });
}

Value HostSession::run_mods(bool launcher_summoned) {
  log("starting the host");
  start_host();
  try {
    Value plan = channel_->call("run", {describe_process(), launcher_summoned});
    undoable_ = false;
    overwritten_ = {};
    return stored_plan_.value_or(plan);
  } catch (const std::exception& error) {
    channel_->close(error.what());
    undo();
    throw;
  }
}

Value HostSession::on_call(const std::string& name, const Value& arguments) {
  if (name == "write") {
    const auto address = static_cast<uintptr_t>(arguments[0].integer());
    std::string before = write_memory(address, arguments[1].text());
    if (undoable_) overwritten_.emplace_back(address, std::move(before));
  } else if (name == "allocate") {
    return allocate_code(arguments[0].text());
  } else if (name == "free") {
    const auto address = static_cast<uintptr_t>(arguments[0].integer());
    // The pages may be handed to someone else, so writes to them must not be undone later.
    std::erase_if(overwritten_, [address](const auto& write) {
      MEMORY_BASIC_INFORMATION region{};
      VirtualQuery(reinterpret_cast<void*>(write.first), &region, sizeof region);
      return reinterpret_cast<uintptr_t>(region.AllocationBase) == address;
    });
    free_code(address);
  } else if (name == "unprotect") {
    locate_game_functions();
    make_sections_writable();
  } else if (name == "open_state") {
    const std::string& mod = arguments[0].text();
    states_.try_emplace(mod, mod, arguments[1].list(), [this, mod](const std::string& packet) {
      return channel_->call("lua", {mod, packet}).text();
    });
  } else if (name == "launcher") {
    showed_launcher_ = true;
    log("opening the launcher");
    const auto ask = [this](const char* request, Value::List details) {
      return Catalog(channel_->call(request, std::move(details)));
    };
    return run_launcher(Catalog(arguments[0]), arguments[1].integer(), ask).value_or(false);
  } else if (name == "stamps") {
    return stamps_in(arguments[0].wide());
  } else if (name == "find_change") {
    if (std::optional<std::string> path = find_change(arguments[0])) return Value::List{*path};
    return Value::List{};
  } else if (name == "use_stored_plan") {
    return (stored_plan_ = load_stored_plan()).has_value();
  } else if (name == "lua") {
    return states_.at(arguments[0].text()).handle(arguments[1].text());
  } else {
    throw Failure("the injector does not know the call " + name + "; install jackin again");
  }
  return {};
}

void HostSession::undo() {
  for (const auto& [address, before] : overwritten_ | std::views::reverse) {
    if (is_readable(address, before.size())) write_memory(address, before);
  }
  if (!states_.empty()) log("DLLs that were already loaded stay loaded, and what they patched stays patched");
}

std::vector<OnGameLoad> HostSession::on_game_load(const Value::List& mods) const {
  std::vector<OnGameLoad> callbacks;
  for (const Value& mod : mods) {
    const auto state = states_.find(mod.text());
    if (state != states_.end())
      callbacks.insert(callbacks.end(), state->second.on_game_load().begin(),
                       state->second.on_game_load().end());
  }
  return callbacks;
}

}  // namespace jackin
