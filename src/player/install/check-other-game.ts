// The doctor's checks of a game that jackin enters through version.dll.
import { basename } from "node:path";
import { foldName } from "../../base/files/paths.js";
import type { Installation } from "../../game/installation.js";
import { attempt, checkConfigAndMods } from "./check-game.js";
import { checkListedFiles } from "./check-loader.js";
import { readExeSetting } from "./exe-setting.js";
import { type Finding, note, problem } from "./finding.js";
import { readFileList, readIfPresent, SHARED_DLLS, VERSION_PROXY, versionProxyFor } from "./layout.js";
import { buildFor } from "./other-game.js";
import { ownerOf } from "./owner.js";
import { holds, originalOf } from "./set-aside.js";

const INSTALL = 'run "jackin install --exe" with this exe';

function checkProxy(game: Installation): Finding[] {
  const { folder } = game;
  const machine = buildFor(game);
  const bytes = readIfPresent(folder, VERSION_PROXY);
  if (!bytes) return [problem(`${VERSION_PROXY} is missing`, INSTALL)];
  if (ownerOf(folder, VERSION_PROXY) !== "jackin")
    return [
      problem(
        `another program has replaced jackin's ${VERSION_PROXY}`,
        `${INSTALL}, which keeps that file too`,
      ),
    ];
  if (readIfPresent(folder, versionProxyFor(machine))?.equals(bytes) === false)
    return [problem(`${VERSION_PROXY} is damaged, or is not the ${machine} build`, INSTALL)];
  const original = originalOf(VERSION_PROXY);
  return holds(folder, original) ? [note(`another program's ${VERSION_PROXY} is kept as ${original}`)] : [];
}

function checkFiles(game: Installation): Finding[] {
  const list = readFileList(game.folder);
  if (!list) return [problem("jackin is not installed, or its list of files is damaged", INSTALL)];
  return [...checkProxy(game), ...checkListedFiles(game.folder, list, SHARED_DLLS, INSTALL)];
}

function checkExeSetting({ exe, config }: Installation): Finding[] {
  const named = readExeSetting(config);
  if (named !== undefined && foldName(named) === foldName(basename(exe))) return [];
  return [problem(`chaudloader.toml names ${named ?? "no exe"}, so no mod starts in this one`, INSTALL)];
}

export function checkOtherGame(game: Installation): Finding[] {
  return [
    ...attempt("make sure that this is the game's exe, and that you may read its folder", () =>
      checkFiles(game),
    ),
    ...attempt("mend chaudloader.toml", () => [...checkExeSetting(game), ...checkConfigAndMods(game)]),
  ];
}
