#include "injector/host/stored_plan.hpp"

#include "injector/base/files.hpp"
#include "injector/base/language.hpp"
#include "injector/game/image.hpp"
#include "injector/host/checksum.hpp"
#include "injector/host/facts.hpp"
#include "injector/host/profile_index.hpp"
#include "injector/host/records.hpp"

namespace jackin {

std::string stored_plan_name() { return hex(crc32(narrow(exe_path()))) + ".plan"; }

int64_t code_address() { return reinterpret_cast<uintptr_t>(text_section().data()); }

static std::optional<protocol::StoredLaunch> launch_in(const std::string& name,
                                                       const std::optional<std::string>& profile_key) {
  std::optional<protocol::StoredLaunch> stored = load_record<protocol::StoredLaunch>(name);
  // The overlay's text is stored in one language. A change of the config's is among the facts.
  if (!stored || stored->profile_key != profile_key || stored->system_language != system_language().code)
    return std::nullopt;
  const bool has_moved = stored->code_address && *stored->code_address != code_address();
  if (stored->exe == exe_path() && !has_moved && !find_change(stored->facts)) return stored;
  return std::nullopt;
}

std::optional<protocol::StoredLaunch> load_stored_launch(const std::optional<std::string>& profile) {
  std::string name = stored_plan_name();
  if (const std::optional<protocol::IndexedProfile> indexed = find_profile(profile)) {
    std::string own = name.substr(0, name.rfind('.'));
    own += indexed->plan_ending;
    if (auto stored = launch_in(own, indexed->key)) return stored;
  }
  return profile ? std::nullopt : launch_in(name, std::nullopt);
}

}  // namespace jackin
