// The windows that the host asks for.
#include "injector/base/language.hpp"
#include "injector/base/log.hpp"
#include "injector/launch/host_session.hpp"
#include "injector/ui/launcher.hpp"

namespace jackin {

std::optional<Choices> HostSession::on(const protocol::ShowLauncher& request) {
  showed_launcher_ = true;
  progress_.reset();
  log("opening the launcher", tagged("launcher"));
  const auto ask = [this](const LauncherRequest& asked) {
    return std::visit([this](const auto& message) { return Catalog{channel_->call(message)}; }, asked);
  };
  const auto ask_for_backups = [this](const BackupRequest& asked) {
    return std::visit([this](const auto& message) { return channel_->call(message); }, asked);
  };
  std::optional<Choices> choices =
      run_launcher(Catalog{request.catalog}, request.counts_down, ask, ask_for_backups);
  begin_progress();
  return choices;
}

void HostSession::begin_progress() { progress_.emplace(tr("Looking at your mods…")); }

void HostSession::on(const protocol::ShowStep& request) {
  // A launcher that could not be shown has ended the last one.
  if (!progress_) begin_progress();
  progress_->set_step(request.step);
}

std::string HostSession::on(const protocol::UseLanguage& request) {
  choose_language(request.choice);
  log(std::string("the language is ").append(language().english_name));
  return language().code;
}

void HostSession::on(const protocol::OpenConsole&) { open_console(); }

}  // namespace jackin
