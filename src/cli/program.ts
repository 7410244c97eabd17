// The commands and their flags. Each command's code loads only when it is the one that runs.
import { Command, Option } from "commander";
import { packageVersion } from "../base/package.js";
import type { GameOptions } from "../loader/config/options.js";
import type { ExtractOptions } from "../modder/workbench/extractor.js";
import type { NewOptions } from "../modder/workbench/new.js";
import type { BuildFlags } from "./build.js";
import type { DiffFlags } from "./diff.js";
import type { FindFlags } from "./find.js";
import type { InstallFlags } from "./install.js";
import type { LsFlags } from "./ls.js";
import type { RunFlags } from "./run.js";
import type { SavesFlags } from "./saves.js";
import type { TestFlags } from "./test.js";
import type { PROFILE_COMMANDS, ProfileFlags } from "./profile.js";

function withGame(command: Command): Command {
  return command.option(
    "--game <dir>",
    "the game's exe folder or its parent (default: the current folder, else Steam's copy)",
  );
}

function withAnyGame(command: Command): Command {
  return withGame(command).addOption(
    new Option("--exe <file>", "the exe of another game, which gets native mods only").conflicts("game"),
  );
}

function withMods(command: Command): Command {
  return withGame(command).option(
    "--mods <dir>",
    "the folder that holds the mods (default: mods beside the game)",
  );
}

function withPlugins(command: Command): Command {
  return command.option(
    "--plugins <dir>",
    "TextPet's plugins folder (default: textpet_plugins in info.toml)",
  );
}

function withGameToBuildFor(command: Command): Command {
  return withPlugins(command).option(
    "--game <dir>",
    "the game, to check the mod against and to learn its originals' formats from (default: none)",
  );
}

function withGameText(command: Command): Command {
  return withGame(command)
    .option("--plugins <dir>", "TextPet's plugins folder")
    .option("--text-game <name>", "a game in the plugins' games.ini (default: told from each mpak's path)");
}

export function createProgram(exit: (code: number) => void): Command {
  const program = new Command("jackin")
    .description("A mod loader for Mega Man Battle Network Legacy Collection.")
    .version(packageVersion())
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();

  withPlugins(withMods(program.command("run")))
    .description("run the mods headless and report what they change")
    .option("--only <names...>", "run just these mods, and what they depend on")
    .option("--out <dir>", "write what the game would be served to this folder")
    .option("--json", "print the report as JSON")
    .option("--engine <name>", "wasmoon or fengari (default: wasmoon, where Node has WebAssembly)")
    .option("--no-cache", "run every mod and build every file, and leave the cache alone")
    .option("--why", "say why each mod that ran could not come from the cache")
    .option("--timeout <seconds>", "the time that each mod may take (default: 30)", Number)
    .option("--watch", "build the mods first, and go again whenever something that was read changes")
    .action(async (flags: RunFlags & { watch?: boolean }) => {
      const command = flags.watch
        ? (await import("./watch.js")).watchCommand
        : (await import("./run.js")).runCommand;
      exit(await command(flags));
    });

  withPlugins(withMods(program.command("diff [mods...]")))
    .description("show what mods change, as old and new values; a mod is a name in mods/, or a path")
    .option("--json", "print the differences as JSON")
    .option("--pictures <dir>", "write each changed picture there, before and after")
    .option("--engine <name>", "wasmoon or fengari (default: wasmoon, where Node has WebAssembly)")
    .option("--no-cache", "run every mod, and leave the cache alone")
    .option("--timeout <seconds>", "the time that each mod may take (default: 30)", Number)
    .action(async (mods: string[], flags: DiffFlags) =>
      exit(await (await import("./diff.js")).diffCommand(mods, flags)),
    );

  withMods(program.command("list"))
    .description("show the mods in load order, and which are enabled")
    .option("--json", "print the list as JSON")
    .action(async (flags: GameOptions) => exit(await (await import("./list.js")).listCommand(flags)));

  for (const [name, enabled] of [
    ["enable", true],
    ["disable", false],
  ] as const) {
    withMods(program.command(`${name} [names...]`))
      .description(`turn mods ${enabled ? "on" : "off"} in chaudloader.toml`)
      .option("--all", enabled ? "every mod but the unsafe ones" : "every mod")
      .action(async (names: string[], flags: GameOptions & { all?: boolean }, command: Command) => {
        if (names.length === 0 && !flags.all) command.error("error: missing required argument 'names'");
        exit(await (await import("./enable.js")).enableCommand(names, enabled, flags));
      });
  }

  withMods(program.command("remove <names...>"))
    .description("take mods out of the mods folder, and keep them for restore")
    .option("--yes", "do not ask about a download that holds other mods too")
    .action(async (names: string[], flags: GameOptions) =>
      exit(await (await import("./remove.js")).removeCommand(names, flags)),
    );

  withMods(program.command("restore [names...]"))
    .description("put removed mods back, or list them")
    .action(async (names: string[], flags: GameOptions) =>
      exit(await (await import("./remove.js")).restoreModsCommand(names, flags)),
    );

  const saves = program.command("saves").description("list, make and restore backups of the game's saves");
  withGame(saves.command("list"))
    .description("show the backups, newest first")
    .option("--json", "print the list as JSON")
    .action(async (flags: SavesFlags) => exit((await import("./saves.js")).listBackupsCommand(flags)));
  withGame(saves.command("backup"))
    .description("copy every account's saves now")
    .option("--json", "print the new backups as JSON")
    .option("-y, --yes", "accepted for scripts; nothing is asked")
    .action(async (flags: SavesFlags) => exit((await import("./saves.js")).backupCommand(flags)));
  withGame(saves.command("restore <id>"))
    .description("put a backup's saves back, after a backup of those that they replace")
    .option("-y, --yes", "do not ask first")
    .option("--json", "print the outcome as JSON")
    .action(async (id: string, flags: SavesFlags) =>
      exit(await (await import("./saves.js")).restoreCommand(id, flags)),
    );

  const profile = program.command("profile").description("keep, switch and share named set-ups of mods");
  const profileCommand = (usage: string, description: string): Command =>
    withGame(profile.command(usage))
      .description(description)
      .option("--json", "print the outcome as JSON")
      .option("-y, --yes", "do not ask first; it approves no mod");
  const onProfile =
    (verb: Exclude<keyof typeof PROFILE_COMMANDS, "list">) => async (subject: string, flags: ProfileFlags) =>
      exit(await (await import("./profile.js")).PROFILE_COMMANDS[verb](subject, flags));
  profileCommand("list", "show the profiles and their mods").action(async (flags: ProfileFlags) =>
    exit(await (await import("./profile.js")).PROFILE_COMMANDS.list(flags)),
  );
  profileCommand("save <name>", "keep the present mods, order and settings under a name").action(
    onProfile("save"),
  );
  profileCommand("use <name>", "switch to a profile").action(onProfile("use"));
  profileCommand("remove <name>", "forget a profile; its mods stay").action(onProfile("remove"));
  profileCommand("export <name>", "write a profile as a file for a friend")
    .requiredOption("--out <file>", "the file to write, such as Rando.jackin-profile")
    .option("--with-mods", "put the mods that are on into the file")
    .action(onProfile("export"));
  profileCommand("import <file>", "add a friend's profile, and those of its mods that you lack").action(
    onProfile("import"),
  );

  withAnyGame(program.command("install"))
    .description("put the loader beside the game, or upgrade or mend it")
    .option("-y, --yes", "do not ask first")
    .option("--from <dir>", "install this unzipped release instead of this copy of jackin")
    .action(async (flags: InstallFlags) => exit(await (await import("./install.js")).installCommand(flags)));

  withAnyGame(program.command("uninstall"))
    .description("take the loader away, keeping mods and config")
    .option("-y, --yes", "do not ask first")
    .action(async (flags: GameOptions) =>
      exit(await (await import("./uninstall.js")).uninstallCommand(flags)),
    );

  withAnyGame(program.command("doctor"))
    .description("check an installation and say how to mend what is wrong")
    .option("--json", "print the findings as JSON")
    .option("--survey", "hold jackin's assumptions against this copy of the game, for a report to share")
    .action(async (flags: GameOptions & { survey?: boolean }) => {
      const command = flags.survey
        ? (await import("./survey.js")).surveyCommand
        : (await import("./doctor.js")).doctorCommand;
      exit(await command(flags));
    });

  program
    .command("new <dir>")
    .description("write a working mod: in Lua with a test and editor settings, or a native one with the SDK")
    .addOption(
      new Option("--kind <kind>", "the kind of mod")
        .choices(["lua", "text", "sound", "picture", "scripts", "live", "hooks", "chumod", "dusk"])
        .default("lua"),
    )
    .action(async (folder: string, options: NewOptions) =>
      exit((await import("./new.js")).newCommand(folder, options)),
    );

  withGameToBuildFor(program.command("build <mod>"))
    .description("compile what has changed of a mod's text, sounds, pictures and C++ scripts")
    .addOption(
      new Option("--target <name>", "compile scripts for the game, or for tests on this machine")
        .choices(["windows", "host"])
        .default("windows"),
    )
    .option("--watch", "build again whenever a source changes")
    .option("--force", "replace a file in an output's place that jackin did not write")
    .option("--json", "print the report as JSON")
    .action(async (mod: string, flags: BuildFlags) =>
      exit(await (await import("./build.js")).buildCommand(mod, flags)),
    );

  withPlugins(program.command("test <mod>"))
    .description("build a mod and run its Lua tests, spec/*_spec.lua")
    .option("--game <dir>", "read this game's files, in place of made-up ones; they are never written")
    .addOption(
      new Option("--reporter <name>", "how to report").choices(["spec", "junit", "json"]).default("spec"),
    )
    .option("--filter <text>", "run only the tests whose name holds this text")
    .option("--engine <name>", "wasmoon or fengari (default: wasmoon, where Node has WebAssembly)")
    .option("--timeout <seconds>", "the time that each test may take (default: 10)", Number)
    .action(async (mod: string, flags: TestFlags) =>
      exit(await (await import("./test.js")).testCommand(mod, flags)),
    );

  withGameToBuildFor(program.command("check <mod>"))
    .description("check a mod's folder, zip, .dll or .dusk without running it")
    .option("--json", "print the findings as JSON")
    .action(async (mod: string, flags: { json?: boolean; plugins?: string }) =>
      exit((await import("./check.js")).checkCommand(mod, flags)),
    );

  withGameToBuildFor(program.command("pack <mod>"))
    .description("build and check a mod, and write a zip that loads as it is")
    .option("--out <file>", "the zip to write (default: the mod's name, in the current folder)")
    .action(async (mod: string, flags: { out?: string; plugins?: string }) =>
      exit(await (await import("./pack.js")).packCommand(mod, flags)),
    );

  withGame(program.command("ls [file] [entry]"))
    .description("list the game's files, or what one of them holds")
    .option("--json", "print the list as JSON")
    .action(async (file: string | undefined, entry: string | undefined, flags: LsFlags) =>
      exit(await (await import("./ls.js")).lsCommand(file, entry, flags)),
    );

  withGameText(program.command("extract <dat> [entries...]"))
    .description(
      "unpack game files to start a mod from, an mpak into its .msg files; or sounds, by id, from a .pck or .bnk",
    )
    .requiredOption("--out <dir>", "the folder to write to")
    .option("--tpl", "write an mpak's scripts as .tpl files; needs --plugins")
    .option("--wav", "write the sounds of a pack, bank or wem as .wav files, with their loops")
    .option("--png", "write pictures as .png files, and a font as a folder")
    .option("--width <pixels>", "how wide GBA tiles are laid out", Number)
    .option("--height <pixels>", "how high, where only their address is known", Number)
    .option("--palette <place>", "the address or name of their palette (default: greys)")
    .option("--force", "replace files that differ from the game's")
    .action(async (dat: string, entries: string[], flags: ExtractOptions) =>
      exit(await (await import("./extract.js")).extractCommand(dat, entries, flags)),
    );

  withGameText(program.command("find <phrase> [dats...]"))
    .description("find which of the game's scripts say a phrase; needs --plugins")
    .option("--json", "print the matches as JSON")
    .action(async (phrase: string, dats: string[], flags: FindFlags) =>
      exit(await (await import("./find.js")).findCommand(phrase, dats, flags)),
    );

  program
    .command("sample-game <dir>")
    .description("write a small made-up game with the real layout and formats")
    .addOption(new Option("--volume <name>", "which volume").choices(["Vol1", "Vol2"]).default("Vol2"))
    .action(async (folder: string, flags: { volume: "Vol1" | "Vol2" }) =>
      exit((await import("./sample-game.js")).sampleGameCommand(folder, flags)),
    );

  return program;
}
