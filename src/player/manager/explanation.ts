// Why a mod failed, in a player's words: what happened, and what they can do. The diagnostic is the modder's detail.
import type { Diagnostic } from "../../base/diagnostic.js";
import { tr } from "../../base/text/language.js";

type Words = [happened: string, remedy: string];

const askItsAuthor = (): string => tr("Look for a newer version, or send its author the details.");
const downloadAgain = (): string => tr("Download the mod again, and drop it on this window.");

function luaWords(limit: unknown): Words {
  if (limit === "time")
    return [
      tr("It took too long to start, so it was stopped."),
      tr("On a slow computer, raise timeout under [jackin] in chaudloader.toml. Otherwise, tell its author."),
    ];
  if (limit === "memory")
    return [
      tr("It ran out of memory."),
      tr("Close other programs and try again. If that does not help, tell its author."),
    ];
  return [tr("The mod's own code met an error."), askItsAuthor()];
}

function systemWords(errno: unknown): Words {
  if (errno === "ENOSPC") return [tr("The disk is full."), tr("Make some room on it, and try again.")];
  return [
    tr("A file that it needs could not be opened."),
    tr("Close any program that uses the mod's files, and see whether a virus scanner blocks them."),
  ];
}

function wordsOf(
  { code, file = "", values = {} }: Diagnostic,
  titleOf: (name: string) => string,
): Words | undefined {
  const other = titleOf(String(values.needed ?? values.other ?? ""));
  switch (code) {
    case "lua-error":
      return luaWords(values.limit);
    case "system":
      return systemWords(values.errno);
    case "syntax":
    case "bad-value":
    case "missing-key":
    case "bad-place":
      return [
        file ? tr("There is a mistake in {file}.", { file }) : tr("There is a mistake in one of its files."),
        tr("If you edited the file, undo that. Otherwise, send the mod's author the details."),
      ];
    case "bad-format":
      return [tr("The mod's download, or a file in it, is damaged."), downloadAgain()];
    case "missing-file":
      return [
        tr("A file that it needs is missing."),
        tr("Download a release of the mod again, and see whether a virus scanner took the file."),
      ];
    case "unfinished-download":
      return [tr("Its download has not finished."), tr("Wait for it, or download the mod again.")];
    case "not-built":
      return [
        tr("This is the mod's source code, which cannot be played."),
        tr("Download a release of the mod instead."),
      ];
    case "wrong-game":
      return [
        tr("It is made for another game, or for the other volume."),
        tr("Move it to that game's mods folder."),
      ];
    case "wrong-exe":
    case "misfit":
      return [
        tr("It does not fit this version of the game."),
        tr("The game may have been updated. Look for a newer version of the mod."),
      ];
    case "wrong-loader":
      return [
        tr("It is made for another version of the mod loader."),
        tr("Look for an update of the mod, or of jackin."),
      ];
    case "dependency-missing":
      return [
        tr('It needs "{other}", which is not installed.', { other }),
        tr("Download that mod, and drop it on this window."),
      ];
    case "dependency-disabled":
      return [tr('It needs "{other}", which is turned off.', { other }), tr("Tick that mod too.")];
    case "dependency-failed":
      return [tr('It needs "{other}", which did not load.', { other }), tr("Select that mod to see why.")];
    case "dependency-cycle":
      return [tr("It and another mod each want the other to load first."), askItsAuthor()];
    case "copy":
      return [
        tr('"{other}" is the same mod, and runs in its place.', { other: String(values.other ?? "") }),
        tr("To use this copy, take the other out of the mods folder."),
      ];
    case "stopped":
      return [tr("This mod stopped working while the game ran."), askItsAuthor()];
    case "bug":
      return [
        tr("jackin itself met an error with this mod."),
        tr("Please send the details to jackin's authors."),
      ];
    case "broken":
      return [tr("jackin cannot use the mod as it is."), askItsAuthor()];
    default:
      return undefined;
  }
}

/** Empty where only the diagnostic's own words are known. `titleOf` is given another mod's name. */
export function explanationOf(failure: Diagnostic | undefined, titleOf: (name: string) => string): string {
  return (failure && wordsOf(failure, titleOf))?.join("\n") ?? "";
}
