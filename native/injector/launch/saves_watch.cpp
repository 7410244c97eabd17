#include "injector/launch/saves_watch.hpp"

#include <chrono>

#include "injector/base/language.hpp"
#include "injector/base/log.hpp"
#include "injector/host/channel.hpp"
#include "injector/host/facts.hpp"
#include "injector/host/records.hpp"
#include "injector/host/stored_plan.hpp"
#include "injector/ui/progress.hpp"

namespace jackin {

namespace {

std::string saves_watch_name() {
  std::string name = stored_plan_name();
  return name.replace(name.find('.'), name.npos, ".saves");
}

bool is_day_of_last_backup(const protocol::SavesWatch& watch) {
  using namespace std::chrono;
  const int64_t now = duration_cast<milliseconds>(system_clock::now().time_since_epoch()).count();
  return now >= watch.day_start && now < watch.day_end;
}

}  // namespace

bool are_saves_due(const protocol::PlayedMods& played) {
  std::optional<protocol::SavesWatch> watch = load_record<protocol::SavesWatch>(saves_watch_name());
  if (!watch || find_change(watch->undisturbed)) return true;
  const bool has_same_mods = watch->played.digest == played.digest;
  if (has_same_mods && is_day_of_last_backup(*watch)) return false;
  if (!watch->backed_up || find_change(*watch->backed_up)) return true;
  if (has_same_mods) return false;
  watch->played = played;
  return !write_record(saves_watch_name(), protocol::encode(*watch));
}

std::vector<std::string> back_up_saves(const protocol::PlayedMods& played) {
  try {
    const Progress progress(tr("Backing up your saves…"));
    log("starting a host to back up the saves", tagged("host"));
    return Channel::open()->call(protocol::BackUpSaves{.played = played});
  } catch (const std::exception& error) {
    log(error.what(), tagged("trouble") + "the saves were not backed up: ");
    return {tr("Your saves could not be backed up. jackin.log says why.")};
  }
}

}  // namespace jackin
