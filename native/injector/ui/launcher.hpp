#pragma once

#include <functional>
#include <optional>
#include <variant>

#include "injector/ui/backup_list.hpp"
#include "injector/ui/catalog.hpp"

namespace jackin {

using LauncherRequest =
    std::variant<protocol::Refresh, protocol::RenewConfig, protocol::GoBack, protocol::AddDownloads,
                 protocol::RemoveMod, protocol::PutModBack, protocol::ChooseLanguage, protocol::UseProfile,
                 protocol::SaveProfile, protocol::RemoveProfile, protocol::ExportProfile>;
// Puts a request to the host, and returns the catalog that comes of it.
using AskHost = std::function<Catalog(const LauncherRequest&)>;

// Shows the launcher until the player plays, and returns their choices, or none to play without mods. Throws
// a Failure where it cannot be drawn.
std::optional<Choices> run_launcher(Catalog catalog, bool counts_down, const AskHost& ask,
                                    const AskForBackups& ask_for_backups);

}  // namespace jackin
