#include "injector/launch/launch.hpp"

#include "injector/base/log.hpp"
#include "injector/game/file_overlay.hpp"
#include "injector/launch/host_session.hpp"
#include "injector/launch/stored_plan.hpp"

namespace jackin {

namespace {

void apply(const Value& plan, HostSession& session) {
  std::vector<Redirect> redirects;
  for (const Value& file : plan.field("files").list()) {
    Redirect& redirect = redirects.emplace_back(Redirect{file[0].wide(), file[1].wide(), {}});
    if (file[2].integer())
      redirect.await = [&session, path = redirect.path] { return session.pending_files().await(path); };
    else
      keep_from_deletion(redirect.target);
  }
  std::vector<std::wstring> packs;
  for (const Value& name : plan.field("packs").list()) packs.push_back(name.wide());
  std::vector<std::string> banks;
  for (const Value& name : plan.field("banks").list()) banks.push_back(name.text());

  overlay_files(std::move(redirects));
  load_packs_with_game(std::move(packs));
  load_banks_with_game(std::move(banks));
  call_on_game_load(session.on_game_load(plan.field("dll_mods").list()));
}

}  // namespace

void load_mods() noexcept {
  try {
    HostSession& session = immortal<HostSession>();
    const std::optional<Value> stored = load_stored_plan();
    if (stored) {
      if (stored->field("console").integer()) open_console();
      log("Nothing has changed, so no host was started. The mods are applied as they ran then:\n" +
          stored->field("log").text());
    }
    apply(stored ? *stored : session.run_mods(), session);
  } catch (const std::exception& error) {
    log(error.what() + std::string("; the game starts without mods"));
  }
}

bool may_have_stage0_commands() {
  std::string config = read_file(game_folder() + L"\\chaudloader.toml").value_or("");
  // Without its zero bytes, UTF-16 reads as ASCII.
  std::erase(config, '\0');
  for (char& letter : config)
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  return config.find("stage0_commands") != config.npos && config.find("developer_mode") != config.npos;
}

void run_stage0_commands() noexcept {
  try {
    Channel::open({})->call("stage0", {describe_process()});
  } catch (const std::exception& error) {
    log(std::string("stage0_commands did not run: ") + error.what());
  }
}

}  // namespace jackin
